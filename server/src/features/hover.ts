import { contains, type Place } from '../base/place';
import type { Link } from '../container/wiring';
import { BRIEF, describeAbsent, describeBean, describeInjections, memberLabel, underProfiles } from './describe';
import { shownValue } from './masking';
import { atMost, code, type Line, type Paragraph, type Prose } from './prose';
import { distinct, type Seen, type Snapshot } from './snapshot';
import { beansOf, subjectAt } from './subject';
import { isXmlFile } from './syntax';

export interface Hover {
  readonly place: Place;
  readonly prose: Prose;
}

const MOST_BEANS = 3;
const LONGEST_VALUE = 300;

function linkLine(seen: Seen<Link>): Line {
  const link = seen.item;
  switch (link.kind) {
    case 'class': return [code(`${link.type.isAbstract && link.type.kind === 'class' ? 'abstract ' : ''}${link.type.kind} ${link.type.name}`)];
    case 'member': return [code(memberLabel(link.member, link.owner))];
    case 'resource': return link.files.length ? [] : ['No file matches.'];
    case 'placeholder': {
      if (!link.value) return [code(link.key), ' is not set', ...underProfiles(seen), ', so the default applies.'];
      const value = shownValue(link.key, link.value.text);
      const where = link.value.place.file ? [' (', { place: link.value.place }, ')'] : [];
      const shown = value ? code(value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}...` : value) : 'the empty string';
      return [code(link.key), ' = ', shown, ...where, ...underProfiles(seen)];
    }
  }
}

function linkKey(link: Link): string {
  if (link.kind === 'placeholder') return `${link.key} ${link.value?.place.file} ${link.value?.place.start}`;
  return link.kind === 'member' ? memberLabel(link.member, link.owner) : link.kind === 'class' ? link.type.name : link.files.join();
}

function describeLinks(links: readonly Seen<Link>[], file: string): Paragraph[] {
  // In source files the language's own tools describe classes and members.
  const worthSaying = links.filter(({ item: { kind } }) => isXmlFile(file) || kind === 'placeholder' || kind === 'resource');
  return distinct(worthSaying, ({ item }) => linkKey(item)).slice(0, BRIEF.listLength).map((seen) => {
    if (seen.item.kind !== 'resource' || !seen.item.files.length) return { line: linkLine(seen) };
    return { line: ['Loads:'], items: atMost(BRIEF.listLength, seen.item.files, (each) => [{ place: { file: each, start: 0, end: 0 } }]) };
  });
}

export function hoverAt(snapshot: Snapshot, file: string, offset: number): Hover | undefined {
  const subject = subjectAt(snapshot, file, offset);
  const found = beansOf(subject);
  const beans = found?.beans ?? [];
  const undecided = snapshot.problemsIn(file).filter(({ severity, place }) => severity === 'information' && contains(place, offset));
  const injections = subject.injections.filter(({ item }) => !undecided.length || item.outcome !== 'unknown');
  // The sentence about a collection or an ambiguity already lists its beans.
  const isOnlyListed = beans.length > 1 && !subject.defined.length && !subject.mentions.length;
  const sections = [
    subject.defined.length ? [] : describeInjections(injections, BRIEF),
    ...(isOnlyListed ? [] : beans.slice(0, MOST_BEANS).map(({ item }) => describeBean(snapshot, item, BRIEF))),
    beans.length > MOST_BEANS && !isOnlyListed ? [{ line: [`${beans.length - MOST_BEANS} more in other contexts or profiles.`] }] : [],
    distinct(subject.absent.filter(({ profiles }) => !profiles), ({ item }) => item.reason).slice(0, MOST_BEANS).map(describeAbsent),
    describeLinks(subject.links, file),
    undecided.slice(0, MOST_BEANS).map(({ message }) => ({ line: [{ strong: 'Undecided' }, `: ${message}`] })),
  ].filter((section) => section.length);
  const place = found?.place ?? subject.links[0]?.item.from ?? injections[0]?.item.point.place
    ?? subject.absent[0]?.item.definition.place ?? undecided[0]?.place;
  return sections.length && place ? { place, prose: sections } : undefined;
}
