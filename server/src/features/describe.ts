import { append } from '../base/collections';
import { isInSource, type Place } from '../base/place';
import type { BeanDefinition } from '../container/definition';
import type { AbsentBean, Bean, Choice, Edge, EdgeKind, Injection } from '../container/wiring';
import { isTypeScriptName } from '../languages/typescript/model/names';
import { isMethod } from '../types/members';
import type { Field, Method, TypeInfo, TypeRef } from '../types/model';
import { display, OBJECT, rawName, simpleName } from '../types/refs';
import { atMost, code, type Inline, joined, type Line, type Paragraph } from './prose';
import { beanKey, distinct, preferConfigured, remoteness, type Seen, type Snapshot, type View } from './snapshot';

const WHY_CHOSEN: Record<Choice, string> = {
  only: 'the only bean of that type',
  qualifier: 'it matches the qualifier',
  primary: 'it is primary',
  'not-fallback': 'the others are fallbacks',
  name: 'its name matches',
  priority: 'it has the highest priority',
  'default-candidate': 'the others are not default candidates',
  collection: 'every bean of that type is given',
  self: 'no other bean fits, so it gets itself',
  assumed: 'assumed, since not every candidate can be seen',
};

const EDGE_NOTES: Record<EdgeKind, string | undefined> = {
  inject: undefined,
  'depends-on': 'depends-on',
  call: 'bean method call',
  factory: 'factory',
  parent: 'parent definition',
  deferred: 'deferred',
};

/** How many items a list shows: a hover is brief, an explanation is not. */
export const BRIEF = 8;
export const THOROUGH = 100;

/** Where to send someone who asks for a bean: its definition, or for one without source, what brought it in. */
export function sourceOf({ place, provenance }: BeanDefinition): Place | undefined {
  return [place, provenance?.place].find((each) => each && isInSource(each));
}

export function typeLabel(bean: Bean): string | undefined {
  return bean.type ? display(bean.type) : bean.merged.className?.text;
}

export function memberLabel(member: Method | Field, owner: TypeInfo): string {
  // TypeScript's types are erased, so there `Object` only means that none is known.
  const typed = (type: TypeRef, name: string): string => {
    return isTypeScriptName(owner.name) && rawName(type) === OBJECT.name ? name || '?' : `${display(type)} ${name}`.trim();
  };
  if (!isMethod(member)) return typed(member.type, `${simpleName(owner.name)}.${member.name}`);
  const parameters = member.parameters.map(({ type, name }) => typed(type, name)).join(', ');
  return `${simpleName(owner.name)}${member.name === '<init>' ? '' : `.${member.name}`}(${parameters})`;
}

/** A name made from a class's, such as `app.Till#0`, is known well enough without its package. */
export function shortName({ name }: Bean): string {
  return name.replace(/^(?:[a-z]\w*\.)+(?=[A-Z][\w$]*#\d+$)|^(?:[a-z]\w*\.){3,}/, '');
}

export function beanLink(bean: Bean): Inline {
  const place = sourceOf(bean.definition);
  return place ? { place, label: shortName(bean) } : code(shortName(bean));
}

/** A sentence's end: text from elsewhere may or may not bring its own. */
function fullStop(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

function at(place: Place | undefined, before = ' (', after = ')'): Line {
  return place?.file ? [before, { place }, after] : [];
}

/** Nothing for an application as it is configured. */
export function circumstances({ isTest, profiles }: View): Line {
  return isTest ? [' in tests'] : profiles?.length ? [' under profile ', ...joined(profiles.map(code), ', ')] : [];
}

function traitsOf({ name, scope, merged, definition, aliases: all }: Bean): Line {
  // Spring gives the first unnamed bean of a class that class's name as an alias.
  const aliases = all.filter((alias) => `${alias}#0` !== name);
  const traits = [
    definition.isAbstract ? 'abstract' : scope,
    merged.hasScopedProxy && 'scoped proxy',
    merged.isLazy && 'lazy',
    merged.isPrimary && 'primary',
    merged.isFallback && 'fallback',
    merged.isAutowireCandidate === false && 'not an autowire candidate',
    merged.isDefaultCandidate === false && 'not a default candidate',
    merged.autowire && merged.autowire !== 'no' && `autowired ${merged.autowire}`,
    aliases.length > 0 && [aliases.length > 1 ? 'aliases ' : 'alias ', ...joined(aliases.map(code), ', ')],
  ];
  return joined(traits.filter((trait) => !!trait) as (Inline | Line)[], ' · ');
}

function originOf(snapshot: Snapshot, bean: Bean): Line {
  const { place, provenance } = bean.definition;
  const homes = preferConfigured(snapshot.homesOf(bean));
  const contexts = distinct(homes, ({ context }) => context.spec.name).map(({ context }) => context.spec.name);
  const profiles = [...new Set(homes.flatMap((home) => home.profiles ?? []))];
  return [
    ...(place.file ? ['Defined at ', { place }] : ['Defined without source']),
    ...(provenance ? [`, ${provenance.text}`.replace(/^, defined /, ' ')] : []),
    ...at(provenance?.place.file === place.file ? undefined : provenance?.place),
    ...(contexts.length ? [`, in context${contexts.length > 1 ? 's' : ''} `] : []),
    ...joined(
      atMost(3, contexts, (name) => [code(name)]),
      ', ',
    ),
    ...(profiles.length ? [', only under profile ', ...joined(profiles.map(code), ' or ')] : []),
    '.',
  ];
}

function whyChosen({ choice, rivals = [] }: Pick<Edge, 'choice' | 'rivals'>): Line {
  if (!choice) return [];
  const losers = rivals.length
    ? [
        '; chosen over ',
        ...joined(
          atMost(3, rivals, (rival) => [beanLink(rival)]),
          ', ',
        ),
      ]
    : [];
  return [`: ${WHY_CHOSEN[choice]}`, ...losers];
}

function withKind(other: Bean, { kind }: Edge): Line {
  return [beanLink(other), ...(EDGE_NOTES[kind] ? [` (${EDGE_NOTES[kind]})`] : [])];
}

function edgeLine(other: Bean, edge: Edge, where: Line = []): Line {
  const member = edge.member && edge.member !== edge.to.name ? [' as ', code(edge.member)] : [];
  return [...withKind(other, edge), ...member, ...whyChosen(edge), ...where, ...at(edge.place)];
}

function namesLine(edges: readonly Edge[], end: 'from' | 'to'): Line {
  return joined(
    atMost(
      BRIEF,
      distinct(edges, (edge) => `${edge.kind} ${edge[end].name}`),
      (edge) => withKind(edge[end], edge),
    ),
    ', ',
  );
}

function identityOf(snapshot: Snapshot, bean: Bean): Paragraph[] {
  const spell = (name: string): string => (isTypeScriptName(name) ? simpleName(name) : name);
  const type = bean.type ? display(bean.type, spell) : bean.merged.className?.text;
  const { maybe } = bean.definition;
  return [
    [{ strong: bean.name }, ...(type && bean.name.replace(/#\d+$/, '') !== type ? [': ', code(type)] : []), ' · ', ...traitsOf(bean)],
    originOf(snapshot, bean),
    ...(maybe ? [[`It may not exist: ${fullStop(maybe)}`]] : []),
    ...bean.overridden.slice(-3).map(({ place }) => ['It overrides an earlier definition', ...at(place), '.']),
  ].map((line) => ({ line }));
}

const NOT_USED: Paragraph = { line: ['No other bean asks for it.'] };

/** Small enough for a hover: the neighbours by name alone. */
export function sketchBean(snapshot: Snapshot, bean: Bean): Paragraph[] {
  const groups = new Map<string, Seen<Edge>[]>();
  for (const use of distinct(snapshot.usesOf(bean), ({ item }) => `${item.kind} ${item.from.name}`)) {
    append(groups, use.isTest ? 'tests' : `profiles ${use.profiles}`, use);
  }
  const users = atMost(3, [...groups.values()], (uses) => [
    ...namesLine(
      uses.map(({ item }) => item),
      'from',
    ),
    ...circumstances(uses[0]),
  ]);
  return [
    ...identityOf(snapshot, bean),
    ...(bean.edges.length ? [{ line: ['Gets ', ...namesLine(bean.edges, 'to'), '.'] }] : []),
    users.length ? { line: ['Used by ', ...joined(users, '; '), '.'] } : NOT_USED,
  ];
}

/** Each edge with its place and its reason. */
export function describeBean(snapshot: Snapshot, bean: Bean): Paragraph[] {
  const uses = atMost(THOROUGH, snapshot.usesOf(bean), (use) => {
    return edgeLine(use.item.from, use.item, remoteness(use) ? [',', ...circumstances(use)] : []);
  });
  return [
    ...identityOf(snapshot, bean),
    ...(bean.edges.length ? [{ line: ['Gets:'], items: atMost(THOROUGH, bean.edges, (edge) => edgeLine(edge.to, edge)) }] : []),
    uses.length ? { line: ['Used by:'], items: uses } : NOT_USED,
  ];
}

export function describeAbsent({ item, context }: Seen<AbsentBean>): Paragraph {
  return {
    line: [
      { strong: item.names[0] ?? item.definition.className?.text ?? 'This bean' },
      ...at(item.definition.place),
      ' is left out of ',
      code(context.spec.name),
      ` because ${item.reason.replace(/\.$/, '')}`,
      ...at(item.place),
      '.',
    ],
  };
}

function outcomeOf({ outcome, beans, owner, point, choice, reason }: Injection, most: number): Line {
  const named = joined(
    atMost(most, beans, (bean) => [beanLink(bean)]),
    ', ',
  );
  switch (outcome) {
    case 'built-in':
      return ['is given by the container itself'];
    case 'absent':
      return ['gets nothing: it is optional, and no bean fits'];
    case 'unknown':
      return [`cannot be decided${reason ? `: ${reason.replace(/\.$/, '')}` : ''}`];
    case 'broken':
      return beans.length > 1 ? ['is ambiguous between ', ...named] : ['gets no bean'];
    case 'resolved': {
      if (!beans.length) return ['gets an empty collection'];
      const edge = owner?.edges.find((each) => each.to === beans[0] && each.point?.place.start === point.place.start);
      return ['gets ', ...named, ...whyChosen({ choice, rivals: edge?.rivals })];
    }
  }
}

function outcomeKey({ point, outcome, beans }: Injection): string {
  return `${point.declaration?.name} ${outcome} ${beans.map(beanKey).join()}`;
}

/** One sentence for each different outcome that the contexts and profiles give an injection point. */
export function describeInjections(injections: readonly Seen<Injection>[], most: number): Paragraph[] {
  // One profile alone is often no whole configuration, so what it lacks means little.
  const nearest = preferConfigured(injections);
  const telling = injections.filter((seen) => seen.item.outcome === 'resolved' || nearest.includes(seen));
  const outcomes = distinct(telling, ({ item }) => outcomeKey(item));
  const hasSeveralContexts = new Set(outcomes.filter((seen) => !seen.isTest).map(({ context }) => context.spec.name)).size > 1;
  return atMost(most, outcomes, (seen) => {
    const { point } = seen.item;
    const inContext = (seen.isTest ? outcomes.length > 1 : hasSeveralContexts) ? [' in ', code(seen.context.spec.name)] : [];
    const where = [...inContext, ...(seen.isTest ? [] : circumstances(seen))];
    return [code(`${display(point.type)} ${point.declaration?.name ?? ''}`.trim()), ...where, ' ', ...outcomeOf(seen.item, most), '.'];
  }).map((line) => ({ line }));
}
