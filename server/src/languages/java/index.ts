import type { Expression, Statement } from '../../types/body';
import type { Field, TypeInfo } from '../../types/model';
import { FileScope, type Scope } from './file-scope';
import type { TypeFinder } from './inheritance';
import { SourceField } from './members';
import { SourceType } from './source-type';
import type { JavaSummary, TypeOutline } from './summary';

export { summarizeJava } from './summarize';
export type { JavaSummary, TypeFinder };

/**
 * The types of a file, in the order of `summary.typeNames`. Linking itself never calls `find`: each part is resolved when
 * first read and then kept, so link afresh when other files change. The parts are getters, which a spread does not copy.
 */
export function linkJava(summary: JavaSummary, types: TypeFinder): TypeInfo[] {
  const linked: TypeInfo[] = [];
  link(summary.topLevelTypes, new FileScope(summary, types), undefined, linked);
  // A copy has no spare capacity.
  return linked.slice();
}

function link(outlines: readonly TypeOutline[], scope: Scope, enclosing: TypeInfo | undefined, linked: TypeInfo[]): void {
  for (const outline of outlines) {
    const type = new SourceType(outline, scope, enclosing);
    linked.push(type);
    if (outline.memberTypes.length) link(outline.memberTypes, type.bodyScope, type, linked);
  }
}

/** The expression that a field of Java source starts with. */
export function initializerOf(field: Field): Expression | undefined {
  return field instanceof SourceField ? field.initializer() : undefined;
}

/** The statements of each initializer block of a type of Java source. */
export function initializerBlocksOf(type: TypeInfo): (readonly Statement[])[] {
  return (type as Partial<Pick<SourceType, 'initializerBlocks'>>).initializerBlocks?.() ?? [];
}
