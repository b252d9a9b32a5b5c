import { contains, type Place, placeKey } from '../base/place';
import type { Bean, Link } from '../container/wiring';
import type { TypeInfo } from '../types/model';
import { display, simpleName } from '../types/refs';
import { beanLink, BRIEF, circumstances, describeAbsent, describeInjections, memberLabel, sketchBean } from './describe';
import { shownValue } from './masking';
import { atMost, code, joined, type Line, type Paragraph, type Prose } from './prose';
import { distinct, preferConfigured, remoteness, type Seen, type Snapshot } from './snapshot';
import { beansOf, type Subject, subjectAt } from './subject';
import { isXmlFile } from './syntax';

export interface Hover {
  readonly place: Place;
  readonly prose: Prose;
}

const MOST_CARDS = 2;
const LONGEST_VALUE = 300;

function classLabel({ kind, name, isAbstract, superclass, interfaces }: TypeInfo): string {
  return [
    `${isAbstract && kind === 'class' ? 'abstract ' : ''}${kind} ${simpleName(name)}`,
    superclass && `extends ${display(superclass)}`,
    interfaces.length > 0 && `${kind === 'interface' ? 'extends' : 'implements'} ${interfaces.map((each) => display(each)).join(', ')}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function linkLine(seen: Seen<Link>): Line {
  const link = seen.item;
  switch (link.kind) {
    case 'class':
      return [code(classLabel(link.type))];
    case 'member':
      return [code(memberLabel(link.member, link.owner))];
    case 'resource':
      return [
        'Loads ',
        ...joined(
          atMost(BRIEF, link.files, (file) => [{ place: { file, start: 0, end: 0 } }]),
          ', ',
        ),
        '.',
      ];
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
  if (link.kind === 'placeholder') return `${link.key} ${link.value && placeKey(link.value.place)}`;
  return link.kind === 'member' ? memberLabel(link.member, link.owner) : link.kind === 'class' ? link.type.name : link.files.join();
}

function describeLinks({ links, defined }: Subject, file: string): Paragraph[] {
  // In source files the language's own tools describe classes and members.
  const describesCode = isXmlFile(file) && !defined.length;
  const worthSaying = links.filter(({ item: { kind } }) => describesCode || kind === 'placeholder' || kind === 'resource');
  return distinct(worthSaying, ({ item }) => linkKey(item))
    .slice(0, BRIEF)
    .map((seen) => ({ line: linkLine(seen) }));
}

function alternative(seen: Seen<Bean>): Line {
  return [{ place: seen.item.definition.place }, ...(remoteness(seen) ? circumstances(seen) : [' in ', code(seen.context.spec.name)])];
}

/** At a definition, or at a name: a card for the nearest beans, and a line for the rest. */
function describeNamed(snapshot: Snapshot, all: readonly Seen<Bean>[], isDefinition: boolean): Prose {
  const nearest = preferConfigured(all);
  if (isDefinition && (nearest.length > MOST_CARDS || nearest[0].item.definition.isInfrastructure)) {
    return [
      [
        {
          line: [
            'Defines ',
            ...joined(
              atMost(BRIEF, nearest, ({ item }) => [beanLink(item)]),
              ', ',
            ),
            '.',
          ],
        },
      ],
    ];
  }
  const shown = nearest.slice(0, MOST_CARDS);
  const others = isDefinition ? [] : all.filter((seen) => !shown.includes(seen) && seen.item.definition.place.file);
  return [
    ...shown.map(({ item }) => sketchBean(snapshot, item)),
    others.length ? [{ line: ['Also defined at ', ...joined(atMost(BRIEF, others, alternative), '; '), '.'] }] : [],
  ];
}

/** At an injection point: what it gets, that bean's card, then what it gets elsewhere. */
function describeInjected(snapshot: Snapshot, injections: Subject['injections']): Prose {
  const [first, ...others] = describeInjections(injections, BRIEF);
  const { beans } = injections[0].item;
  return [[first], beans.length === 1 ? sketchBean(snapshot, beans[0]) : [], others];
}

export function hoverAt(snapshot: Snapshot, file: string, offset: number): Hover | undefined {
  const subject = subjectAt(snapshot, file, offset);
  const found = beansOf(subject);
  const undecided = snapshot.problemsIn(file).filter(({ severity, place }) => severity === 'information' && contains(place, offset));
  const injections = subject.defined.length ? [] : subject.injections.filter(({ item }) => !undecided.length || item.outcome !== 'unknown');
  const absent = subject.defined.length ? [] : distinct(preferConfigured(subject.absent), ({ item }) => item.reason);
  const sections = [
    ...(injections.length ? describeInjected(snapshot, injections) : []),
    ...(found && !injections.length ? describeNamed(snapshot, found.beans, subject.defined.length > 0) : []),
    absent.slice(0, MOST_CARDS).map(describeAbsent),
    describeLinks(subject, file),
    undecided.slice(0, MOST_CARDS).map(({ message }) => ({ line: [{ strong: 'Undecided' }, `: ${message}`] })),
  ].filter((section) => section.length);
  const place =
    found?.place ?? subject.links[0]?.item.from ?? subject.injectionPlace ?? absent[0]?.item.definition.place ?? undecided[0]?.place;
  return sections.length && place ? { place, prose: sections } : undefined;
}
