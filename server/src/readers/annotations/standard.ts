import { interned } from '../../base/interned';
import { getOrAdd } from '../../base/collections';
import { type Version, atLeast } from '../../base/version';

/** The standard annotations that a version of Spring honours. An unknown version takes both families. */
export interface StandardAnnotations {
  readonly inject: readonly string[];
  readonly named: readonly string[];
  readonly qualifier: readonly string[];
  readonly resource: readonly string[];
  readonly lifecycle: readonly string[];
  readonly priority: readonly string[];
  readonly managedBean: readonly string[];
}

const byMajor = new Map<number | undefined, StandardAnnotations>();

export function standardAnnotations(version: Version | undefined): StandardAnnotations {
  return getOrAdd(byMajor, version?.[0], () => listFor(version));
}

function listFor(version: Version | undefined): StandardAnnotations {
  const jakarta = atLeast(version, 6) ? ['jakarta'] : [];
  const families = [...jakarta, ...(version && atLeast(version, 7) ? [] : ['javax'])];
  const names = (suffix: string, roots = families): string[] => roots.map((root) => interned(`${root}.${suffix}`));
  return {
    inject: names('inject.Inject'),
    named: names('inject.Named'),
    qualifier: names('inject.Qualifier'),
    resource: names('annotation.Resource'),
    lifecycle: [...names('annotation.PostConstruct'), ...names('annotation.PreDestroy')],
    priority: names('annotation.Priority', version && jakarta.length ? jakarta : families),
    managedBean: names('annotation.ManagedBean'),
  };
}
