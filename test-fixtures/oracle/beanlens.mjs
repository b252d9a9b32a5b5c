import { pomFor } from './releases.mjs';
import { projectOf } from './support.mjs';

function diagnosticOf(project, { severity, code, message, place }) {
  const text = project.text(place.file);
  const line = text === undefined ? 0 : project.rangeOf(place).start.line;
  const file = place.file.slice(project.root.length + 1);
  return { severity, code, message, file, line: line + 1, lineText: text?.split('\n')[line] ?? '' };
}

/** Whether Spring must list the bean: it is the application's own, and Beanlens is sure of it. */
function isApplicationBean({ name, definition }) {
  return (
    !definition.isInfrastructure && !definition.maybe && definition.style !== 'code' && !/^(org\.springframework|scopedTarget)\./.test(name)
  );
}

function contextOf({ wiring, parent }) {
  const beans = wiring.beans.map((bean) => [
    bean.name,
    {
      isApplicationBean: isApplicationBean(bean) && wiring.bean(bean.name)?.name === bean.name, // an alias can hide a bean
      edges: bean.edges.map(({ kind, to }) => ({ kind, bean: to.name })),
    },
  ]);
  return { beans: new Map(beans), parent: parent && contextOf(parent) };
}

/** What Beanlens says about an application, as plain data. A build file tells it the release, unless the application has its own. */
export function predict(files, release) {
  const hasBuildFile = [...files.keys()].some((file) => /(^|\/)(pom\.xml|build\.gradle(\.kts)?)$/.test(file));
  const buildFile = release && !hasBuildFile ? { 'pom.xml': pomFor(release) } : {};
  try {
    const project = projectOf({ ...Object.fromEntries(files), ...buildFile });
    const { problems, contexts } = project.analysis();
    return { diagnostics: problems.map((problem) => diagnosticOf(project, problem)), contexts: contexts.map(contextOf) };
  } catch (error) {
    const crash = { severity: 'error', code: 'internal-error', message: error.stack, file: '', line: 0, lineText: '' };
    return { diagnostics: [crash], contexts: [] };
  }
}
