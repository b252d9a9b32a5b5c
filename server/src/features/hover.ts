import { contains, type Place } from '../base/place';
import type { Bean, Link } from '../container/wiring';
import { BRIEF, circumstances, describeAbsent, describeInjections, memberLabel, sketchBean } from './describe';
import { shownValue } from './masking';
import { atMost, code, joined, type Line, type Paragraph, type Prose } from './prose';
import { distinct, preferConfigured, remoteness, type Seen, type Snapshot } from './snapshot';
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
      if (!link.value) return [code(link.key), ' is not set', ...circumstances(seen), ', so the default applies.'];
      const value = shownValue(link.key, link.value.text);
      const where = link.value.place.file ? [' (', { place: link.value.place }, ')'] : [];
      const shown = value ? code(value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}...` : value) : 'the empty string';
      return [code(link.key), ' = ', shown, ...where, ...circumstances(seen)];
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
  return distinct(worthSaying, ({ item }) => linkKey(item)).slice(0, BRIEF).map((seen) => {
    if (seen.item.kind !== 'resource' || !seen.item.files.length) return { line: linkLine(seen) };
    return { line: ['Loads:'], items: atMost(BRIEF, seen.item.files, (each) => [{ place: { file: each, start: 0, end: 0 } }]) };
  });
}

export function hoverAt(snapshot: Snapshot, file: string, offset: number): Hover | undefined {
  const subject = subjectAt(snapshot, file, offset);
  const found = beansOf(subject);
  const beans = preferConfigured(found?.beans ?? []);
  const others = (found?.beans ?? []).filter((seen) => !beans.slice(0, MOST_BEANS).includes(seen));
  const undecided = snapshot.problemsIn(file).filter(({ severity, place }) => severity === 'information' && contains(place, offset));
  const injections = subject.defined.length ? [] : subject.injections.filter(({ item }) => !undecided.length || item.outcome !== 'unknown');
  const outcomes = describeInjections(injections, BRIEF);
  // The sentence about a collection or an ambiguity already lists its beans.
  const cards = outcomes.length && beans.length > 1 ? [] : beans.slice(0, MOST_BEANS).map(({ item }) => sketchBean(snapshot, item));
  const alternative = (seen: Seen<Bean>): Line => {
    return [{ place: seen.item.definition.place }, ...(remoteness(seen) ? circumstances(seen) : [' in ', code(seen.context.spec.name)])];
  };
  const elsewhere = outcomes.length || subject.defined.length ? [] : atMost(BRIEF, others.filter(({ item }) => item.definition.place.file), alternative);
  const isPresent = subject.defined.some((seen) => !seen.profiles);
  const sections = [
    outcomes.slice(0, 1),
    ...cards,
    outcomes.slice(1),
    elsewhere.length ? [{ line: ['Also defined at ', ...joined(elsewhere, '; '), '.'] }] : [],
    distinct(preferConfigured(subject.absent).filter((seen) => !isPresent || !remoteness(seen)), ({ item }) => item.reason).slice(0, MOST_BEANS).map(describeAbsent),
    describeLinks(subject.links, file),
    undecided.slice(0, MOST_BEANS).map(({ message }) => ({ line: [{ strong: 'Undecided' }, `: ${message}`] })),
  ].filter((section) => section.length);
  const place = found?.place ?? subject.links[0]?.item.from ?? injections[0]?.item.point.place
    ?? subject.absent[0]?.item.definition.place ?? undecided[0]?.place;
  return sections.length && place ? { place, prose: sections } : undefined;
}
