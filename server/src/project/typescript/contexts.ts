// A context for each call of `ApplicationContext.start` in a package.
import { posix } from 'node:path';
import type TypeScript from 'typescript';
import { directoryOf } from '../../languages/typescript/model/locations';
import { entryOf, textOf, type Given } from '../../languages/typescript/model/shape';
import { specOf, type ScriptSources } from '../../readers/typescript/start-options';
import { findAll, placeOf, ts } from '../../languages/typescript/source/compiler';
import type { SourceTypes } from '../../languages/typescript/source/source-types';
import type { ContextSpec } from '../../readers/context-spec';

export class ContextFinder {
  /** Parents come first. A call is `undefined` while its parent is looked for. */
  private readonly specs = new Map<TypeScript.CallExpression, ContextSpec | undefined>();
  private readonly names = new Set<string>();

  /** `prefix` keeps the names of several packages' contexts apart. */
  constructor(
    private readonly types: SourceTypes,
    private readonly sources: ScriptSources,
    private readonly prefix: string,
  ) {}

  contextsIn(modules: readonly TypeScript.SourceFile[]): ContextSpec[] {
    const t = ts();
    const isStart = (node: TypeScript.Node): node is TypeScript.CallExpression =>
      t.isCallExpression(node) && t.isPropertyAccessExpression(node.expression) && node.expression.name.text === 'start';
    for (const call of modules.flatMap((source) => findAll(source, isStart))) {
      const value = this.types.linker.evaluator.evaluate(call);
      if (value.kind === 'started' && value.node === call) this.specFor(call);
    }
    return [...this.specs.values()].flatMap((spec) => spec ?? []);
  }

  private specFor(call: TypeScript.CallExpression): ContextSpec | undefined {
    if (this.specs.has(call)) return this.specs.get(call);
    this.specs.set(call, undefined);
    const place = placeOf(call.expression);
    const options: Given = call.arguments.length ? this.types.linker.evaluator.given(call.arguments[0]) : { kind: 'undefined', place };
    const written = entryOf(options, 'parent');
    const parent = written?.object ? this.specFor(written.object as TypeScript.CallExpression) : undefined;
    const start = { options, place, directory: directoryOf(this.types.root, place.file), sources: this.sources };
    const spec = specOf(
      start,
      this.uniqueName(textOf(entryOf(options, 'name'))?.text ?? this.prefix + posix.relative(this.types.root, place.file)),
      parent,
    );
    const unread =
      written && !parent ? [{ kind: 'unknown', reason: 'the beans of its parent context', place: written.place } as const] : [];
    this.specs.delete(call);
    this.specs.set(call, { ...spec, entries: [...spec.entries, ...unread], setUpClass: this.types.standInFor(call.getSourceFile()) });
    return this.specs.get(call);
  }

  private uniqueName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.names.has(name); number++) name = `${wanted} (${number})`;
    this.names.add(name);
    return name;
  }
}
