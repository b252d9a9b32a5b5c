import { append } from '../../base/collections';
import type { Severity } from '../../base/problem';
import { grouped } from '../../languages/limits';
import type { ContextResult } from '../analysis';
import type { Layout } from '../views/layout';
import { isInOtherLanguage } from '../views/source-index';
import type { Checked } from './merge';

const MOST_NAMED = 3;

function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

function listed(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${counted(names.length - MOST_NAMED, 'other')}` : '';
  return (
    names
      .slice(0, MOST_NAMED)
      .map((name) => `'${name}'`)
      .join(', ') + more
  );
}

function aboutJars(layout: Layout, checked: readonly Checked[]): string[] {
  const units = [...new Set(checked.flatMap(({ view, result }) => (result.spec.sources === view.sources ? [view.unit] : [])))];
  const blind = units.filter((unit) => !layout.compiledTypesOf(unit).isWhole);
  if (!blind.length) return [];
  if (layout.remembered.state === 'outdated')
    return ['A build file has changed, so the jars are no longer read. Run "beanlens classpath" again.'];
  const mend = blind.some(({ module }) => module.tool !== 'none')
    ? 'Run "beanlens classpath" to read them.'
    : 'Give them with --classpath or in beanlens.json.';
  const isPartial = blind.length < units.length || blind.some((unit) => layout.compiledTypesOf(unit).jars.length);
  return [`${isPartial ? 'Not all jars' : 'No jars'} were read, so some library classes and beans are unknown. ${mend}`];
}

function aboutLenience(contexts: readonly ContextResult[]): string[] {
  const reasons = new Map<string, string[]>();
  for (const { spec } of contexts) {
    const reason = spec.lenient?.replace(/these files$|this file$/, 'them');
    if (reason) append(reasons, reason, spec.name);
  }
  return Array.from(reasons, ([reason, names]) => `Checked leniently, because ${reason.replace(/\.$/, '')}: ${listed(names)}.`);
}

/** What could not be seen, one sentence each. */
export function notesOn(layout: Layout, checked: readonly Checked[], dropped: ReadonlyMap<Severity, number>): string[] {
  const unread = layout.units.flatMap(({ sourceFiles }) => sourceFiles.filter(isInOtherLanguage)).length;
  return [
    ...aboutJars(layout, checked),
    ...aboutLenience(checked.map(({ result }) => result)),
    ...(unread ? [`Kotlin, Groovy and Scala are not read, so the types and beans of ${counted(unread, 'file')} are unknown.`] : []),
    ...[...dropped].flatMap(([severity, count]) =>
      severity === 'information' ? [] : [`Too many problems are alike, so ${counted(count, `more ${severity}`)} went unlisted.`],
    ),
  ];
}
