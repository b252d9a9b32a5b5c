// Which declaration a name means, and what a module exports: the little of the compiler's binder that wiring needs.
import type TypeScript from 'typescript';
import { getOrAdd } from '../../../base/collections';
import { hasModifier, ts } from './compiler';

type Node = TypeScript.Node;

export type Binding =
  | { readonly kind: 'declared'; readonly node: Node }
  /** `name` is absent for the whole module. */
  | { readonly kind: 'imported'; readonly module: string; readonly name?: string };

export interface Exports {
  readonly named: ReadonlyMap<string, Binding>;
  /** The modules of its `export * from`. */
  readonly stars: readonly string[];
}

const declarationsByScope = new WeakMap<Node, Map<string, Binding>>();
const exportsByModule = new WeakMap<Node, Exports>();

export function bindingOf(name: TypeScript.Identifier): Binding | undefined {
  for (let scope: Node | undefined = name.parent; scope; scope = scope.parent) {
    const parts = partsOf(scope);
    const binding = parts && getOrAdd(declarationsByScope, scope, () => new Map(parts.flatMap(declaredBy))).get(name.text);
    if (binding) return binding;
  }
  return undefined;
}

/** The nodes that may declare names in a scope. */
function partsOf(node: Node): readonly Node[] | undefined {
  const t = ts();
  if (t.isSourceFile(node) || t.isBlock(node) || t.isModuleBlock(node) || t.isCaseOrDefaultClause(node)) return node.statements;
  if (t.isFunctionLike(node)) return node.parameters;
  if (t.isForStatement(node) || t.isForOfStatement(node) || t.isForInStatement(node)) return node.initializer && [node.initializer];
  if (t.isCatchClause(node)) return node.variableDeclaration && [node.variableDeclaration];
  return t.isClassExpression(node) ? [node] : undefined;
}

function declaredBy(node: Node): [string, Binding][] {
  const t = ts();
  if (t.isImportDeclaration(node)) return importedBy(node);
  if (t.isVariableStatement(node)) return declaredBy(node.declarationList);
  if (t.isVariableDeclarationList(node)) return node.declarations.flatMap(declaredBy);
  if (t.isVariableDeclaration(node) || t.isParameter(node) || t.isBindingElement(node)) {
    return t.isIdentifier(node.name) ? [[node.name.text, { kind: 'declared', node }]] : [...node.name.elements].flatMap(declaredBy);
  }
  if (t.isImportEqualsDeclaration(node) && t.isExternalModuleReference(node.moduleReference)) {
    const module = node.moduleReference.expression;
    return t.isStringLiteral(module) ? [[node.name.text, { kind: 'imported', module: module.text }]] : [];
  }
  const isValue = t.isClassLike(node) || t.isFunctionDeclaration(node) || t.isEnumDeclaration(node);
  return isValue && node.name ? [[node.name.text, { kind: 'declared', node }]] : [];
}

function importedBy({ importClause, moduleSpecifier }: TypeScript.ImportDeclaration): [string, Binding][] {
  if (!importClause || !ts().isStringLiteral(moduleSpecifier)) return [];
  const imported = (local: TypeScript.Identifier, name?: string): [string, Binding] => [
    local.text,
    { kind: 'imported', module: moduleSpecifier.text, name },
  ];
  const { name, namedBindings } = importClause;
  const bindings = name ? [imported(name, 'default')] : [];
  if (!namedBindings) return bindings;
  if (ts().isNamespaceImport(namedBindings)) return [...bindings, imported(namedBindings.name)];
  return [...bindings, ...namedBindings.elements.map((element) => imported(element.name, (element.propertyName ?? element.name).text))];
}

export function exportsOf(source: TypeScript.SourceFile): Exports {
  return getOrAdd(exportsByModule, source, () => {
    const named = new Map(source.statements.flatMap(exportedBy));
    const stars = source.statements.flatMap((statement) =>
      ts().isExportDeclaration(statement) && !statement.exportClause ? (moduleOf(statement) ?? []) : [],
    );
    return { named, stars };
  });
}

function moduleOf({ moduleSpecifier }: TypeScript.ExportDeclaration): string | undefined {
  return moduleSpecifier && ts().isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
}

function exportedBy(node: TypeScript.Statement): [string, Binding][] {
  const t = ts();
  if (t.isExportAssignment(node)) return [['default', { kind: 'declared', node }]];
  if (hasModifier(node, t.SyntaxKind.DefaultKeyword)) return [['default', { kind: 'declared', node }]];
  if (hasModifier(node, t.SyntaxKind.ExportKeyword)) return declaredBy(node);
  if (!t.isExportDeclaration(node) || !node.exportClause) return [];
  const module = moduleOf(node);
  if (t.isNamespaceExport(node.exportClause)) return module ? [[node.exportClause.name.text, { kind: 'imported', module }]] : [];
  return node.exportClause.elements.flatMap((element): [string, Binding][] => {
    const local = element.propertyName ?? element.name;
    const binding: Binding | undefined = module
      ? { kind: 'imported', module, name: local.text }
      : t.isIdentifier(local)
        ? bindingOf(local)
        : undefined;
    return binding ? [[element.name.text, binding]] : [];
  });
}
