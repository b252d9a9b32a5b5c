import { posix } from 'node:path';
import { flattened } from '../../base/collections';
import { contains, type Span } from '../../base/place';
import type { Bean } from '../../container/wiring';
import { moduleName } from '../../languages/typescript/model/locations';
import type { ContextResult } from '../../project/analysis';
import { parentOf } from '../../project/paths';
import type { Sources } from '../../readers/sources';
import { type Hierarchy, hierarchyOf } from '../../types/hierarchy';
import { methodsOf } from '../../types/members';
import type { Method, TypeRef } from '../../types/model';
import { classRef, display, OBJECT, rawName, simpleName } from '../../types/refs';
import { memberLabel } from '../describe';
import { shownValue } from '../masking';
import { remoteness, type View } from '../snapshot';
import { matchRank } from '../symbols';
import { type Cursor, wordAt } from './cursor';
import type { Offer, Suggestion } from './suggestion';

export interface BeanWish {
  readonly expected?: TypeRef;
  /** For `parent`: abstract definitions come first, rather than not at all. */
  readonly isTemplate?: boolean;
  /** The bean that asks. */
  readonly self?: string;
  /** The property, field or parameter that is to get it. */
  readonly member?: string;
}

const QUALIFIER = /\.(Qualifier|Named)$/;
/** Telling an abstract class from a concrete one means parsing it. */
const MOST_CLASSES_INSPECTED = 200;
const LONGEST_DETAIL = 80;

function withAncestors(context: ContextResult): ContextResult[] {
  const chain = [];
  for (let each: ContextResult | undefined = context; each; each = each.parent) chain.push(each);
  return chain;
}

function labelsOf(bean: Bean, hierarchy: Hierarchy): string[] {
  const annotations = [...(bean.definition.annotations ?? []), ...(hierarchy.info(bean.type)?.annotations ?? [])];
  return [
    ...(bean.merged.qualifiers ?? []).flatMap(({ attributes }) => attributes.get('value') ?? []),
    ...annotations
      .filter(({ type }) => QUALIFIER.test(type))
      .map(({ values }) => values.get('value'))
      .flatMap((value) => (value?.kind === 'string' ? [value.text] : [])),
  ];
}

/** The words that a file can use: those of the contexts that read it, else of those that could. */
export class Vocabulary {
  readonly sources: Sources;
  readonly hierarchy: Hierarchy;
  private readonly views: readonly View[];

  constructor(private readonly cursor: Cursor) {
    const { snapshot, file } = cursor;
    const reading = snapshot.viewsOf(file);
    const views = reading.length ? reading : snapshot.views;
    // Main code cannot count on a test's beans.
    this.views = views.every((view) => view.isTest) ? views : views.filter((view) => !view.isTest);
    this.sources = reading[0]?.context.spec.sources ?? snapshot.project.sourcesFor(file);
    this.hierarchy = hierarchyOf(this.sources.types);
  }

  bean(name: string | undefined): Bean | undefined {
    return name ? this.views.map(({ context }) => context.wiring.bean(name)).find(Boolean) : undefined;
  }

  /** Those that fit the type come first, then those that may, then the rest. */
  beans({ expected, isTemplate, self, member }: BeanWish = {}): Suggestion[] {
    const wanted = expected && expected.kind !== 'unknown' && rawName(expected) !== OBJECT.name ? expected : undefined;
    const suggestions: Suggestion[] = [];
    for (const view of this.views) {
      const { context, profiles } = view;
      const fitting = new Set(wanted && context.wiring.beansOfType(wanted));
      for (const bean of flattened(withAncestors(context).map(({ wiring }) => wiring.beans))) {
        const { isAbstract = false, isInfrastructure } = bean.definition;
        if (bean.name === self || isInfrastructure || (isAbstract && !isTemplate)) continue;
        if (profiles && this.views[0].context.wiring.bean(bean.name)) continue;
        const fit = isTemplate ? (isAbstract ? 0 : 1) : !wanted || fitting.has(bean) ? 0 : bean.type ? 2 : 1;
        const note = profiles?.length ? `profile ${profiles.join(', ')}` : undefined;
        for (const name of bean.aliases.length ? [bean.name, ...bean.aliases] : [bean.name]) {
          // A generated name changes when a neighbour is added.
          const grade = !name.includes('#') ? fit * 2 : wanted && fit === 0 ? 1 : 5;
          const rank = grade * 4 + (remoteness(view) ? 2 : 0) + (name === member ? 0 : 1);
          suggestions.push({ kind: 'bean', label: name, bean, note: name === bean.name ? note : `alias of ${bean.name}`, rank });
        }
      }
    }
    return suggestions;
  }

  /** A qualifier is a bean's label, or its name. */
  qualifiers(wish: BeanWish): Suggestion[] {
    const { expected } = wish;
    const beans = expected ? this.views.flatMap(({ context }) => context.wiring.beansOfType(expected)) : [];
    const labels = beans.flatMap((bean) =>
      labelsOf(bean, this.hierarchy).map((label): Suggestion => {
        return { kind: 'value', label, bean, note: `qualifier of ${bean.name}`, rank: 0 };
      }),
    );
    return [...labels, ...this.beans(wish)];
  }

  /** The project's classes, and those of libraries that it already makes beans of. */
  classes(typed: string, expected?: TypeRef): Suggestion[] {
    const used = this.views.flatMap(({ context }) =>
      context.wiring.beans.flatMap(({ definition }) => {
        return definition.style === 'xml' && definition.className?.text !== typed ? (definition.className?.text ?? []) : [];
      }),
    );
    const { types } = this.hierarchy;
    const named = Array.from(new Set([...types.sourceTypeNames(), ...used]), (name) => ({ name, label: this.spellClass(name) })).filter(
      ({ label }) => matchRank(typed, label) !== undefined,
    );
    if (named.length > MOST_CLASSES_INSPECTED) return named.map(({ label }) => ({ kind: 'class', label }));
    return named.flatMap(({ name, label }): Suggestion[] => {
      const type = types.find(name);
      if (type?.kind === 'annotation' || (!type && types.absence(name) === 'missing')) return [];
      const misfits = expected && this.hierarchy.isAssignable(classRef(name), expected) === 'no';
      const note = type?.kind === 'interface' ? 'interface' : type?.isAbstract ? 'abstract' : undefined;
      return [{ kind: 'class', label, note, rank: (misfits ? 4 : 0) + (note ? 2 : 0) + (type?.origin === 'source' ? 0 : 1) }];
    });
  }

  /** A bean file names a TypeScript class by the path of its module from there, as in `./store#Disk`. */
  private spellClass(name: string): string {
    const file = name.includes('#') ? this.hierarchy.types.find(name)?.place.file : undefined;
    if (!file) return name;
    const module = moduleName(`/${parentOf(this.cursor.file)}`, `/${file}`);
    return `${module.startsWith('../') ? '' : './'}${module}${name.slice(name.lastIndexOf('#'))}`;
  }

  packages(): Suggestion[] {
    const packages = new Set<string>();
    const names = [...this.hierarchy.types.sourceTypeNames()].filter((name) => !name.includes('#'));
    for (const name of names) {
      for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) packages.add(name.slice(0, end));
    }
    // `org` and `org.acme` would scan libraries too, so the package that holds all of the project's classes is the first worth having.
    const sorted = [...packages].sort();
    const root = sorted.findLastIndex((each) => names.every((name) => name.startsWith(`${each}.`)));
    return sorted.slice(Math.max(0, root)).map((label) => ({ kind: 'value', label }));
  }

  /** `rankOf` gives `undefined` for a method that will not do. */
  methods(type: TypeRef | undefined, rankOf: (method: Method) => number | undefined): Suggestion[] {
    return (type ? methodsOf(this.hierarchy, type) : []).flatMap(({ member, owner }): Suggestion[] => {
      const rank = rankOf(member);
      return rank === undefined ? [] : [{ kind: 'method', label: member.name, detail: memberLabel(member, owner), rank }];
    });
  }

  lifecycleMethods(type: TypeRef | undefined, phase: 'init' | 'destroy'): Suggestion[] {
    const usual = phase === 'init' ? /^(init|start|open|setUp|afterPropertiesSet)/i : /^(destroy|close|stop|shutdown|dispose|cleanUp)/i;
    return this.methods(type, ({ name, parameters, isStatic, returns }) => {
      return parameters.length || isStatic ? undefined : usual.test(name) ? 0 : rawName(returns) === 'void' ? 1 : 2;
    });
  }

  /** The words that a literal of a type can be. */
  literals(type: TypeRef | undefined): Suggestion[] {
    const name = rawName(type);
    const constants =
      name === 'boolean' || name === 'java.lang.Boolean'
        ? ['true', 'false']
        : (this.hierarchy
            .info(type)
            ?.fields.filter(({ isEnumConstant }) => isEnumConstant)
            .map((field) => field.name) ?? []);
    return constants.map((label) => ({ kind: 'value', label, detail: type && display(type, simpleName) }));
  }

  scopes(): Suggestion[] {
    const registered = this.views.flatMap(({ context }) => context.wiring.scopes);
    return ['singleton', 'prototype', ...registered].map((label) => ({ kind: 'value', label }));
  }

  /** The word being typed is a profile that the file names too, but no suggestion. */
  profiles(typed: string): Suggestion[] {
    const known = this.cursor.snapshot.analysis.contexts.flatMap((context) => [...context.knownProfiles, ...context.activeProfiles]);
    return [...known.sort(), 'default'].map((label) => ({ kind: 'value', label, rank: label === typed ? 1 : 0 }));
  }

  /** Each as `classpath:` names it, and relative to this file where `allowsRelative`. */
  resources(kind: 'beans' | 'properties', allowsRelative: boolean): Suggestion[] {
    const {
      snapshot: { project, views },
      file,
    } = this.cursor;
    const files =
      kind === 'beans'
        ? new Set(views.flatMap(({ context }) => context.beanFiles))
        : project.files().filter((each) => /\.(properties|ya?ml)$/.test(each));
    const rootOf = (each: string): string => each.slice(0, each.length - (project.classpathName(each) ?? each).length);
    const loaded = new Set(this.views.flatMap(({ context }) => (kind === 'beans' ? context.beanFiles : context.propertyFiles)));
    return [...files]
      .filter((each) => each !== file && !each.includes('!/'))
      .flatMap((each) => {
        const name = project.classpathName(each);
        const relative = allowsRelative && rootOf(each) === rootOf(file) ? [posix.relative(`/${parentOf(file)}`, `/${each}`)] : [];
        const rank = loaded.has(each) ? 1 : 0;
        const labels = name === undefined ? relative : [...relative, `classpath:${name}`];
        return labels.map((label): Suggestion => ({ kind: 'file', label, rank }));
      });
  }

  /** In an unfinished `${...}`, the keys; in `#{...}`, where a bean may be named, the beans. */
  inExpression(value: Span): Offer | undefined {
    const { text, offset } = this.cursor;
    const before = text.slice(Math.max(value.start, offset - 500), offset);
    if (!contains(value, offset)) return undefined;
    if (/\$\{[^{}:\s]*$/.test(before)) {
      const entries = this.views.flatMap(({ context }) => withAncestors(context)).flatMap(({ properties }) => [...properties]);
      const suggestions = entries.map(
        ([
          key,
          {
            value: { text: set },
          },
        ]): Suggestion => {
          return { kind: 'key', label: key, detail: shownValue(key, set).slice(0, LONGEST_DETAIL) };
        },
      );
      return { place: wordAt(this.cursor, value, /[{}:\s$]/), suggestions };
    }
    if (!/#\{[^}]*$/.test(before)) return undefined;
    const isAtName = /(#\{|[@(,?:+=!&|])\s*[\w$]*$/.test(before) && !/\bT\([\w$]*$/.test(before);
    const suggestions = isAtName ? this.beans().filter(({ label }) => /^[\w$]+$/.test(label)) : [];
    return { place: wordAt(this.cursor, value, /[^\w$]/), suggestions };
  }
}
