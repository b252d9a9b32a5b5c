import { posix } from 'node:path';
import { getOrAdd } from '../../base/collections';
import { pathMatcher, resourcePath, withTypeNames } from '../../languages/typescript/model/locations';
import { SCRIPT_FACTS } from '../../languages/typescript/model/names';
import type { ScriptSources } from '../../readers/typescript/start-options';
import type { SourceTypes } from '../../languages/typescript/source/source-types';
import type { XmlDocument } from '../../languages/xml/tree';
import type { FoundResources, RegistryCall } from '../../readers/sources';
import { registrationOf } from '../../readers/typescript/definitions';
import type { TypeInfo } from '../../types/model';
import { hasWildcard } from '../../base/ant-pattern';
import { below, childOf, parentOf } from '../paths';
import type { SourceSet } from '../source-set';

/** A package as the running container will see it. */
export function scriptSources(set: SourceSet, types: SourceTypes): ScriptSources {
  const root = set.directory;
  const rewritten = new WeakMap<XmlDocument, XmlDocument>();

  function filesAt(path: string): FoundResources {
    const files = hasWildcard(path) ? set.files.filter(pathMatcher(path)) : set.text(path) === undefined ? [] : [path];
    if (files.length || below(root, path) === undefined) return { files, isComplete: files.length > 0 };
    // The project knows what Git ignores, which each developer may supply.
    return { files, isComplete: set.sources.resources(posix.relative(root, path), { from: childOf(root, 'package.json') }).isComplete };
  }

  const registryCallsOf = (type: TypeInfo): RegistryCall[] =>
    types.registryUsesOf(type).map((use) => ({ ...use, ...(use.name && use.registers && registrationOf(use.name, use.registers)) }));

  return {
    ...set.sources,
    types,
    build: { ...set.sources.build, springVersion: undefined, bootVersion: undefined, libraries: new Set(), hasJars: true },
    script: { ...SCRIPT_FACTS, registryCallsOf },
    typesIn: (basePackage) => types.scanned(basePackage),
    unreadTypesIn: () => [],
    typeName: (wanted, from) => types.typeName(wanted, from),
    resources(location, base) {
      const found = filesAt(resourcePath(location, root, 'from' in base ? parentOf(base.from) : root));
      return location.startsWith('file:') && !found.files.length ? { files: [], isComplete: false } : found;
    },
    xml(file) {
      const document = set.sources.xml(file);
      return document && getOrAdd(rewritten, document, () => withTypeNames(document, root, (wanted) => types.typeName(wanted, file)));
    },
  };
}
