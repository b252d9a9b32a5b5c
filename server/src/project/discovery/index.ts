import type { ContextSpec } from '../../readers/context-spec';
import type { Method } from '../../types/model';
import type { SourceSet } from '../source-set';
import { unstartedApplications } from './boot';
import { contextsInCode } from './code';
import { type Draft, finish } from './draft';
import { testContexts } from './tests';
import { readWebInitializers } from './web-initializers';
import { descriptorsIn } from './web-xml';

/** The contexts that the files of one source set declare, parents first. */
export function discoverContexts(set: SourceSet): ContextSpec[] {
  const drafts = set.kind === 'test' ? [...testContexts(set), ...contextsInCode(set, new Set())] : applicationContexts(set);
  return finish(drafts, set.sources, set.kind === 'main');
}

function applicationContexts(set: SourceSet): Draft[] {
  const followed = new Set<Method>();
  const descriptors = descriptorsIn(set);
  const web = readWebInitializers(
    set,
    descriptors.flatMap(({ contextParameters }) => contextParameters),
    followed,
  );
  for (const descriptor of descriptors) descriptor.addTo(web);
  for (const servlet of web.servlets) servlet.parent ??= web.root;
  const drafts = [...web.drafts, ...contextsInCode(set, followed)];
  return [...drafts, ...unstartedApplications(set, drafts)];
}
