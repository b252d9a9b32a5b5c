// A context that is not fully seen proves nothing missing. The whole project can still show that something very likely is.
import { append, flattened, getOrAdd } from '../base/collections';
import { Words, isSlipOf } from '../base/spelling';
import { mend, quoted } from '../base/wording';
import type { WiringProblem } from '../container/problem';
import { annotationsOf } from '../readers/annotations/merged';
import { COMPONENT } from '../readers/annotations/names';
import { hierarchyOf } from '../types/hierarchy';
import type { TypeInfo, TypeRef } from '../types/model';
import { decapitalize, display, rawName, simpleName } from '../types/refs';
import type { ContextResult } from './analysis';
import { absentSuppliers } from './suppliers';

/** Shorter names are like one another by chance. */
const SHORTEST_RESEMBLING = 6;
const LONGEST_ADDITION = 8;
/** Each search looks at every name and scanned class, so a flood of unknown beans would cost a square. */
const MOST_SEARCHES = 300;
/** `orderServiceProxy` is another bean than `orderService`, and no slip for it. */
const NAMES_A_ROLE =
  /^[A-Z]\w*(er|or)s?$|^(Factory|Template|Proxy|Source|Service|Config|Client|Bean|Context|Registry|Dao|Target|Pool|Cache|Channel|Queue)$/;

interface Project {
  readonly contexts: readonly ContextResult[];
  /** Those that are no tests'. */
  readonly applications: readonly ContextResult[];
  words?: Words;
  /** Every name that any context has, or would have under other settings. */
  readonly names: ReadonlySet<string>;
  searches: number;
}

const projects = new WeakMap<readonly ContextResult[], Project>();

function projectOf(all: readonly ContextResult[]): Project {
  const known = projects.get(all);
  if (known) return known;
  const contexts = all.flatMap((context) => [context, ...context.variants]);
  const names = new Set<string>();
  for (const { wiring } of contexts) {
    for (const { name, aliases } of wiring.beans) {
      names.add(name);
      for (const alias of aliases) names.add(alias);
    }
    for (const absent of wiring.absent) if (absent.why !== 'abstract') for (const name of absent.names) names.add(name);
  }
  const project = { contexts, applications: contexts.filter(({ spec }) => !spec.testClasses?.length), names, searches: 0 };
  projects.set(all, project);
  return project;
}

/** Makes a warning of a bean that may exist unseen, where the project gives good reason to think that it does not. */
export function withSuspicion(problem: WiringProblem, context: ContextResult, all: readonly ContextResult[]): WiringProblem {
  const { detail } = problem;
  if (problem.isLookup || problem.bean?.definition.isBroken || (detail?.kind !== 'missing-name' && detail?.kind !== 'missing-type'))
    return problem;
  const project = projectOf(all);
  const [name, type] = detail.kind === 'missing-name' ? [detail.name, detail.expected] : [detail.point.qualifier?.text, detail.point.type];
  if (name !== undefined && project.names.has(name)) return problem;

  const warning = (advice: string): WiringProblem => ({
    ...problem,
    severity: 'warning',
    message: `No bean ${name === undefined ? `of type ${type && display(type)}` : `named ${quoted(name)}`} is defined anywhere in the project.${advice}`,
  });
  const ownType = type && hierarchyOf(context.spec.sources.types).isOwn(type) ? type : undefined;
  const relevant = context.spec.testClasses?.length ? [...project.applications, context] : project.applications;
  const hasType = ownType !== undefined && relevant.some(({ wiring }) => wiring.beansOfType(ownType).length);
  if ((name === undefined && (!ownType || hasType)) || ++project.searches > MOST_SEARCHES) return problem;
  if (!hasType) {
    const absent = relevant.flatMap((other) => absentSuppliers(problem, other));
    const isLeftOut = absent.length
      ? absent.every(({ why }) => why === 'abstract')
      : relevant.some((other) => isOverlooked(other, name, ownType));
    if (isLeftOut) return warning('');
  }

  const near = name === undefined ? [] : resembling(name, project);
  if (!near.length || context.wiring.blindSpots.some((spot) => spot.names?.test(name ?? ''))) return problem;
  return { ...warning(` ${mend(near, '')}`), detail: { ...detail, nearest: near } };
}

/** The names that a missing one is a slip of, or that it has with a few letters more. Numbered siblings are meant to differ. */
function resembling(name: string, project: Project): string[] {
  const { names } = project;
  const isSibling = (other: string): boolean => other.replace(/\d+/g, '') === name.replace(/\d+/g, '');
  const near = (project.words ??= new Words(names))
    .nearest(name, 3, 2)
    .filter((other) => isSlipOf(name, other) || (name.length >= 2 * SHORTEST_RESEMBLING && !isSibling(other)));
  for (let cut = 1; cut <= LONGEST_ADDITION && name.length - cut >= SHORTEST_RESEMBLING; cut++) {
    const [stem, addition] = [name.slice(0, -cut), name.slice(-cut)];
    if (names.has(stem) && /^_?[a-z]+$/i.test(addition) && !NAMES_A_ROLE.test(addition) && !near.includes(stem)) near.push(stem);
  }
  return near;
}

interface ScannedClasses {
  /** By the name that a scan would give. */
  readonly byName: ReadonlyMap<string, readonly TypeInfo[]>;
  bySupertype(): ReadonlyMap<string, readonly TypeInfo[]>;
}

const scannedClasses = new WeakMap<ContextResult, ScannedClasses>();

/** The project's concrete classes in the packages that a context scans. */
function scannedClassesOf(context: ContextResult): ScannedClasses {
  return getOrAdd(scannedClasses, context, () => {
    const { sources } = context.spec;
    const scans = [...new Set(context.scans.map(({ text }) => text))];
    const all = flattened(scans.map((scan) => sources.typesIn(scan, false)));
    const classes = all.filter((type) => type.origin === 'source' && type.kind === 'class' && !type.isAbstract);
    const byName = new Map<string, TypeInfo[]>();
    for (const type of classes) append(byName, decapitalize(simpleName(type.name)), type);
    let bySupertype: Map<string, TypeInfo[]> | undefined;
    const group = (): Map<string, TypeInfo[]> => {
      const groups = new Map<string, TypeInfo[]>();
      for (const type of classes)
        for (const name of hierarchyOf(sources.types).lineage(type.name).supertypes.keys()) append(groups, name, type);
      return groups;
    };
    return { byName, bySupertype: () => (bySupertype ??= group()) };
  });
}

/** Whether a scan of the context passes over a class that would be the bean, and no code makes one by hand. */
function isOverlooked(context: ContextResult, name: string | undefined, ownType: TypeRef | undefined): boolean {
  const { sources } = context.spec;
  const annotations = annotationsOf(sources.types, sources.build.springVersion);
  const wanted = rawName(ownType);
  const scans = new Set(context.scans.map(({ text }) => text));
  const { byName, bySupertype } = scannedClassesOf(context);
  const classes = (wanted === undefined ? byName.get(name ?? '') : bySupertype().get(wanted)) ?? [];
  // An annotation of the project's own may be what a filter or a registrar looks for.
  const isMarked = (type: TypeInfo): boolean =>
    annotations.has(type, COMPONENT) || type.annotations.some((each) => sources.types.find(each.type)?.origin === 'source');
  return classes.length > 0 && classes.every((type) => !isMarked(type) && !isUsedByHand(context, type, scans));
}

function isUsedByHand({ spec: { sources } }: ContextResult, type: TypeInfo, scans: ReadonlySet<string>): boolean {
  const name = simpleName(type.name).replace(/.*\./, '');
  const pattern = new RegExp(`\\bnew\\s+${name.replaceAll('$', '\\$')}\\b|\\b${name.replaceAll('$', '\\$')}(\\.class|::new)`);
  const java = [...sources.types.sourceTypes()].flatMap(({ place, enclosing }) =>
    enclosing || place.file === type.place.file ? [] : [place.file],
  );
  const unread = [...scans].flatMap((scan) => sources.unreadTypesIn(scan));
  return java.some((file) => pattern.test(sources.text(file) ?? '')) || unread.some(({ file }) => sources.text(file)?.includes(name));
}
