import { lineageOf } from '../../languages/java/inheritance';
import type { Method, TypeInfo, TypeSystem } from '../../types/model';
import { rawName, simpleName } from '../../types/refs';
import type { SourceSet } from '../source-set';

const EXTENDS = /extends/;

/** The names of a type and its supertypes, nearest first, with those that are named but cannot be read. */
export function ancestorNames(name: string, types: TypeSystem): string[] {
  const type = types.find(name);
  const parents = type ? lineageOf(type, types).flatMap((each) => [each.superclass, ...each.interfaces]) : [];
  return [name, ...parents.flatMap((parent) => rawName(parent) ?? [])];
}

/** The simple name of one of Spring's classes. They move between packages from version to version, but keep their names. */
export function springName(name: string): string | undefined {
  return name.startsWith('org.springframework.') ? simpleName(name) : undefined;
}

/** The simple names of the classes of Spring's that a type is or extends, nearest first. */
export function springAncestors(name: string, types: TypeSystem): string[] {
  return ancestorNames(name, types).flatMap((each) => springName(each) ?? []);
}

/** The project's own part of a type's lineage. */
export function ownLineage(type: TypeInfo, types: TypeSystem): TypeInfo[] {
  return lineageOf(type, types).filter(({ origin }) => origin === 'source');
}

export interface OwnMethod {
  readonly owner: TypeInfo;
  readonly method: Method;
}

/** The methods of that name that the project's own source gives a type, nearest first. */
export function ownMethods(type: TypeInfo, name: string, types: TypeSystem): OwnMethod[] {
  return ownLineage(type, types).flatMap((owner) =>
    owner.methods.filter((method) => method.name === name && !method.isAbstract).map((method) => ({ owner, method })),
  );
}

/** The set's files that seem to declare a direct subclass of one of the types. None of them is parsed. */
export function filesExtending(set: SourceSet, bases: readonly TypeInfo[]): string[] {
  if (!bases.length) return [];
  const names = bases.map(({ name }) => simpleName(name).replace(/.*\./, '').replace(/\W/g, '.'));
  const pattern = new RegExp(`extends\\s+(?:\\w+\\.)*(?:${names.join('|')})\\b`);
  return set.javaFilesMatching(EXTENDS).filter((file) => pattern.test(set.text(file) ?? ''));
}
