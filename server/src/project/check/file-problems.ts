import { fileName } from '../../base/wording';
import type { Problem } from '../../base/problem';
import type { Document } from '../files/document';
import type { Layout } from '../views/layout';
import { isXml } from '../views/view';

function ownProblem({ content }: Document): Problem[] {
  return content.problem ? [content.problem] : [];
}

/** Some other tool's XML is none of our business, however it is written. */
function xmlProblems(document: Document, isLoaded: boolean): readonly Problem[] {
  const { file } = document;
  if (isLoaded || document.isBeanFile || file.endsWith('/WEB-INF/web.xml')) {
    const problems = document.xml?.problems ?? [];
    return document.content.problem?.code === 'malformed-xml' ? ownProblem(document) : [...ownProblem(document), ...problems];
  }
  const { content } = document;
  if (content.text === undefined && content.head === undefined) return ownProblem(document);
  const fault = fileName(file) === 'pom.xml' && document.xmlIfParsed?.problems.find(({ code }) => code === 'malformed-xml');
  if (!fault) return [];
  return [
    {
      ...fault,
      code: 'unreadable-file',
      severity: 'warning',
      message: `${fault.message} The module may see other classes than it should.`,
    },
  ];
}

/** What is wrong with files as such. `loaded` are those that some context has read. */
export function fileProblems(layout: Layout, loaded: ReadonlySet<string>): Problem[] {
  const { documents, units, walk } = layout;
  const problems = [...walk.problems];
  const add = (found: readonly Problem[]): void => {
    for (const problem of found) if (loaded.has(problem.place.file) || !layout.isUntracked(problem.place.file)) problems.push(problem);
  };
  for (const unit of units) {
    for (const file of unit.files) if (isXml(file) && !loaded.has(file)) add(xmlProblems(documents.get(file), false));
    for (const file of unit.sourceFiles) {
      const document = file.endsWith('.java') ? documents.get(file) : undefined;
      if (document?.content.problem || document?.javaIfParsed?.problems.length)
        add([...ownProblem(document), ...(document.javaIfParsed?.problems ?? [])]);
    }
  }
  for (const file of loaded) {
    const document = documents.get(file);
    if (document.xmlIfParsed) add(xmlProblems(document, true));
    else add([...ownProblem(document), ...(document.propertiesIfParsed?.problems ?? [])]);
  }
  const jars = new Set(units.flatMap((unit) => layout.compiledTypesOf(unit).jars));
  for (const jar of jars) {
    jar.hasPackage(''); // opens it, so that a damaged jar is named even if nothing needed it
    problems.push(...jar.problems);
  }
  return problems;
}
