import { NONE } from '../../base/collections';
import { interned } from '../../base/interned';
import type { Place } from '../../base/place';
import type { Problem } from '../../base/problem';
import { fileName } from '../../base/wording';
import { readPackage, skipImports } from './header';
import { Outliner } from './outliner';
import { NESTING_LIMIT, Scanner } from './scanner';
import { Flag } from './skipping';
import type { JavaSummary, TypeOutline } from './summary';

/** Finds a file's declarations. Any text gives a result. */
export function summarizeJava(file: string, text: string): JavaSummary {
  const scanner = new Scanner(text);
  const packageName = interned(readPackage(scanner));
  const importsStart = scanner.start;
  const plainImports = skipImports(scanner);
  const prefix = packageName && `${packageName}.`;
  let { root, outliner } = outline(file, scanner, prefix, false);
  const isCompact = !packageName && !outliner.isUnbalanced && root.members.some((member) => member.kind === 'method');
  if (isCompact) ({ root, outliner } = outline(file, scanner, `${root.name}$`, false));
  else if (outliner.isUnbalanced) ({ root, outliner } = outline(file, scanner, prefix, true));

  const topLevelTypes = isCompact ? [root] : root.memberTypes.slice();
  // Members outside any type fell out of one.
  if (!isCompact && root.members.length) for (const type of topLevelTypes) type.isDamaged = true;
  const problems = outliner.tooDeep ? [nestedTooDeeply({ file, ...outliner.tooDeep })] : NONE;
  return { file, text, packageName, typeNames: namesIn(topLevelTypes, []).slice(), problems, importsStart, plainImports, topLevelTypes };
}

function outline(
  file: string,
  { text, start }: Scanner,
  prefix: string,
  trustsIndentation: boolean,
): { root: TypeOutline; outliner: Outliner } {
  const outliner = new Outliner(text, start, trustsIndentation);
  const root = implicitClass(fileName(file).replace(/\.java$/, ''), start, text.length);
  outliner.readFile(root, prefix);
  return { root, outliner };
}

function nestedTooDeeply(place: Place): Problem {
  const message = `Types are nested more than ${NESTING_LIMIT} deep here, which is the limit. The deeper ones are not read.`;
  return { code: 'limit-exceeded', severity: 'warning', message, place };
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

function namesIn(types: readonly TypeOutline[], names: string[]): string[] {
  for (const { name, memberTypes } of types) {
    names.push(name);
    namesIn(memberTypes, names);
  }
  return names;
}
