import type { Problem } from '../../base/problem';
import { readPackage, skipImports } from './header';
import { detached, Outliner } from './outliner';
import { NESTING_LIMIT, Scanner } from './scanner';
import { Flag } from './skipping';
import type { JavaSummary, TypeOutline } from './summary';

/** Finds a file's declarations. Any text gives a result. */
export function summarizeJava(file: string, text: string): JavaSummary {
  const scanner = new Scanner(text);
  const packageName = detached(readPackage(scanner));
  const importsStart = scanner.start;
  skipImports(scanner);
  const fileName = file.slice(file.lastIndexOf('/') + 1).replace(/\.java$/, '');

  const outline = (prefix: string, trustsIndentation: boolean): { root: TypeOutline; outliner: Outliner } => {
    const outliner = new Outliner(text, scanner.start, trustsIndentation);
    const root = implicitClass(fileName, scanner.start, text.length);
    outliner.readFile(root, prefix);
    return { root, outliner };
  };
  const prefix = packageName && `${packageName}.`;
  let { root, outliner } = outline(prefix, false);
  const isCompact = !packageName && !outliner.isUnbalanced && root.members.some((member) => member.kind === 'method');
  if (isCompact) ({ root, outliner } = outline(`${fileName}$`, false));
  else if (outliner.isUnbalanced) ({ root, outliner } = outline(prefix, true));

  const topLevelTypes = isCompact ? [root] : root.memberTypes;
  // Members outside any type fell out of one.
  if (!isCompact && root.members.length) for (const type of topLevelTypes) type.isDamaged = true;
  const problems: Problem[] = [];
  if (outliner.tooDeep) {
    const message = `Types are nested more than ${NESTING_LIMIT} deep here, which is the limit. The deeper ones are not read.`;
    problems.push({ code: 'limit-exceeded', severity: 'warning', message, place: { file, ...outliner.tooDeep } });
  }
  return { file, text, packageName, typeNames: topLevelTypes.flatMap(namesIn), problems, importsStart, topLevelTypes };
}

/** The class that a compact source file declares. For any other file it only collects the top-level types. */
function implicitClass(name: string, start: number, end: number): TypeOutline {
  return {
    name,
    simpleName: name,
    kind: 'class',
    flags: Flag.Final,
    start,
    nameStart: start,
    nameEnd: start,
    end,
    members: [],
    memberTypes: [],
    isDamaged: false,
  };
}

function namesIn(type: TypeOutline): string[] {
  return [type.name, ...type.memberTypes.flatMap(namesIn)];
}
