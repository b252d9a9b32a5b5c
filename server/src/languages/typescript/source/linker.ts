// Follows names to what they stand for, through constants, imports and re-exports, and names the types that it meets.
import type TypeScript from 'typescript';
import { getOrAdd } from '../../../base/collections';
import { classRef } from '../../../types/refs';
import { moduleName } from '../model/locations';
import { API_MODULE, GLOBAL_TYPES } from '../model/names';
import type { Given } from '../model/shape';
import { hasModifier, nameOf, placeOf, ts } from './compiler';
import { Evaluator } from './evaluator';
import type { Modules } from './modules';
import { exportsOf, type Binding } from './scopes';
import { given, NO_ARGUMENTS, unknown, type Arguments, type Evaluated } from './values';

type Node = TypeScript.Node;
type SourceFile = TypeScript.SourceFile;

/** A module's exports with all that it re-exports whole. `others` are the modules among those that are not read. */
interface AllExports {
  readonly named: Map<string, { readonly binding: Binding; readonly source: SourceFile }>;
  readonly others: (Evaluated | undefined)[];
}

export class Linker {
  readonly evaluator = new Evaluator(this);
  /** The class, token or function behind each type name that was handed out. */
  readonly declarations = new Map<string, Node>();
  /** `undefined` while the constant is being evaluated. */
  private readonly constants = new Map<Node, Evaluated | undefined>();
  private readonly allExports = new Map<SourceFile, AllExports>();
  private readonly following = new Set<Binding>();

  constructor(
    readonly root: string,
    readonly modules: Modules,
  ) {}

  typeOf(node: TypeScript.ClassLikeDeclaration): Given {
    return { kind: 'type', type: classRef(this.className(node)), place: placeOf(node.name ?? node) };
  }

  className(node: TypeScript.ClassLikeDeclaration): string {
    return this.name(node, node.name?.text);
  }

  tokenName(node: TypeScript.CallExpression): string {
    return this.name(node, variableOf(node) ? undefined : nameOf(node.arguments[0]));
  }

  functionName(node: TypeScript.FunctionLikeDeclaration): string {
    return this.name(node, nameOf(node.name), 'condition');
  }

  /** What is not declared at the top of its module may share its name with others, so it gets its offset too. */
  private name(node: Node, own: string | undefined, fallback = 'default'): string {
    const source = node.getSourceFile();
    const variable = variableOf(node);
    const isTopLevel = (variable?.parent.parent ?? node).parent === source;
    const name = `${moduleName(this.root, source.fileName)}${isTopLevel ? '' : `@${node.pos}`}#${own ?? nameOf(variable?.name) ?? fallback}`;
    this.declarations.set(name, node);
    return name;
  }

  global(name: TypeScript.Identifier): Evaluated {
    const place = placeOf(name);
    if (name.text === 'undefined') return { kind: 'undefined', place };
    if (name.text === 'require') return { kind: 'api', name: 'import', place };
    if (GLOBAL_TYPES.has(name.text)) return { kind: 'api', name: name.text, place };
    return /^[A-Z]/.test(name.text) ? { kind: 'type', type: classRef(`globalThis#${name.text}`), place } : unknown(name);
  }

  module(specifier: string, at: Node): Evaluated | undefined {
    const place = placeOf(at);
    if (specifier === API_MODULE) return { kind: 'api', name: '', place };
    const source = this.modules.resolve(specifier, place.file);
    if (source) return { kind: 'module', source, place };
    return specifier.startsWith('.') ? undefined : { kind: 'library', module: specifier.replace(/^node:/, ''), name: '', place };
  }

  member(of: Evaluated, name: string): Evaluated | undefined {
    if (of.kind === 'module') return this.exported(of.source, name);
    // A CommonJS module's default export is the module itself.
    if (of.kind === 'api' || of.kind === 'library') return name === 'default' ? of : { ...of, name: of.name ? `${of.name}.${name}` : name };
    const owner = of.kind === 'type' && of.type.kind === 'class' ? this.declarations.get(of.type.name) : undefined;
    const field = owner && ts().isClassLike(owner) ? owner.members.find((member) => nameOf(member.name) === name) : undefined;
    const { StaticKeyword, ReadonlyKeyword } = ts().SyntaxKind;
    return field && hasModifier(field, StaticKeyword) && hasModifier(field, ReadonlyKeyword)
      ? this.constant(field, NO_ARGUMENTS)
      : undefined;
  }

  bound(binding: Binding, source: SourceFile, scope: Arguments = NO_ARGUMENTS): Evaluated | undefined {
    if (binding.kind === 'declared') return this.declared(binding.node, scope);
    if (this.following.has(binding)) return undefined;
    this.following.add(binding);
    const module = this.module(binding.module, source);
    const value = module && binding.name !== undefined ? this.member(module, binding.name) : module;
    this.following.delete(binding);
    return value;
  }

  exported(source: SourceFile, name: string): Evaluated | undefined {
    const own = exportsOf(source).named.get(name);
    if (own || name === 'default') return own && this.bound(own, source);
    const { named, others } = this.allExportsOf(source);
    const found = named.get(name);
    if (found) return this.bound(found.binding, found.source);
    const other = others.find((each) => each?.kind === 'api') ?? (others.length === 1 ? others[0] : undefined);
    return other && this.member(other, name);
  }

  /** In the order of a module namespace. */
  exportedValues(source: SourceFile): Evaluated[] {
    const { named, others } = this.allExportsOf(source);
    const values = [...named.keys()].sort().flatMap((name) => this.exported(source, name) ?? []);
    return others.length ? [...values, unknown(source)] : values;
  }

  private allExportsOf(first: SourceFile): AllExports {
    return getOrAdd(this.allExports, first, () => {
      const all: AllExports = { named: new Map(), others: [] };
      const sources = new Set([first]);
      for (const source of sources) {
        const { named, stars } = exportsOf(source);
        for (const [name, binding] of named) getOrAdd(all.named, name, () => ({ binding, source }));
        for (const specifier of stars) {
          const module = this.module(specifier, source);
          if (module?.kind === 'module') sources.add(module.source);
          else all.others.push(module);
        }
      }
      return all;
    });
  }

  private declared(node: Node, scope: Arguments): Evaluated | undefined {
    const t = ts();
    if (t.isClassLike(node)) return this.typeOf(node);
    if (t.isFunctionDeclaration(node)) return this.evaluator.closure(node, scope);
    if (t.isExportAssignment(node)) return this.evaluator.evaluate(node.expression);
    if (t.isEnumDeclaration(node)) return this.enumeration(node);
    if (t.isBindingElement(node)) {
      const name =
        t.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && !node.initializer
          ? nameOf(node.propertyName ?? node.name)
          : undefined;
      const whole = scope.get(node.parent.parent) ?? this.declared(node.parent.parent, scope);
      return name !== undefined && whole ? this.evaluator.member(whole, name) : undefined;
    }
    return t.isVariableDeclaration(node) && node.parent.flags & t.NodeFlags.Constant ? this.constant(node, scope) : undefined;
  }

  private enumeration(node: TypeScript.EnumDeclaration): Evaluated {
    const entries = node.members.map((member) => ({
      key: { text: nameOf(member.name) ?? '', place: placeOf(member.name) },
      value: given(this.constant(member, NO_ARGUMENTS) ?? unknown(member)),
    }));
    return { kind: 'record', entries: () => entries, place: placeOf(node.name) };
  }

  private constant(node: Node, scope: Arguments): Evaluated | undefined {
    const { initializer, name } = node as Partial<TypeScript.VariableDeclaration>;
    if (!initializer) return undefined;
    if (scope.size && node.parent.parent?.parent !== node.getSourceFile()) return this.evaluator.evaluate(initializer, scope);
    if (!this.constants.has(node)) {
      this.constants.set(node, undefined);
      this.constants.set(node, allowingForChanges(this.evaluator.evaluate(initializer), name));
    }
    return this.constants.get(node);
  }
}

export function variableOf(node: Node): TypeScript.VariableDeclaration | undefined {
  let { parent } = node;
  while (ts().isAsExpression(parent) || ts().isParenthesizedExpression(parent)) parent = parent.parent;
  return ts().isVariableDeclaration(parent) ? parent : undefined;
}

/** A list or an object behind a `const` may still be added to. An empty one is surely meant to be, perhaps by another module. */
function allowingForChanges(value: Evaluated, name: TypeScript.BindingName | undefined): Evaluated {
  if ((value.kind !== 'list' && value.kind !== 'record') || !name || !ts().isIdentifier(name)) return value;
  const use = String.raw`(?<![\w$])${name.text.replaceAll('$', '\\$')}`;
  const assignment = String.raw`((\.[\w$]+|\[[^\]\n]*\])!?)+\s*(\?\?|\|\|)?=(?!=)`;
  const addition = String.raw`(!?\??\.[\w$]+)*!?\??\.(push|unshift|splice)\(`;
  const change = new RegExp(`${use}(${assignment}|${addition})`);
  const isEmpty = (value.kind === 'list' ? value.items() : value.entries()).length === 0;
  if (!isEmpty && !change.test(name.getSourceFile().text)) return value;
  return value.kind === 'record' ? { ...value, isOpen: true } : { ...value, items: () => [...value.items(), unknown(name)] };
}
