import type { Node } from 'oxc-parser';
import { memo } from '../source/memo.ts';
import { moduleReferencesIn, namesBoundBy, type Reference } from '../source/references.ts';
import type { SourceFile } from '../source/source-file.ts';
import { importedNameOf, nameOf, type Range } from '../source/syntax.ts';

/** The local name of `export default <expression>`, which has none. */
export const UNNAMED_DEFAULT = '*default*';

export interface Import {
  specifier: string;
  /** An export name, or `*`. */
  name: string;
  isType: boolean;
  /** Where the statement starts, which orders imports as the file does. */
  at: number;
}

export interface TopLevel {
  /** The statement without its `export`. */
  node: Node;
  /** Empty for a statement that is there for its effect. */
  names: string[];
  references: Reference[];
}

/** What a module binds, imports and exports at its top level. */
export interface ModuleScope {
  file: SourceFile;
  statements: TopLevel[];
  imports: Map<string, Import>;
  /** `import './index.css'` */
  bareImports: Import[];
  /** Export name to local name. A re-export is an import under a made-up local name. */
  exports: Map<string, string>;
  /** The specifiers of `export * from`. */
  stars: string[];
}

const scopes = new WeakMap<SourceFile, ModuleScope>();

export function scopeOf(file: SourceFile): ModuleScope {
  return memo(scopes, file, () => readScope(file));
}

function readScope(file: SourceFile): ModuleScope {
  const scope: ModuleScope = {
    file,
    statements: [],
    imports: new Map(),
    bareImports: [],
    exports: new Map(),
    stars: [],
  };
  for (const statement of file.program.body) addStatement(scope, statement);
  return scope;
}

function addStatement(scope: ModuleScope, node: Node): void {
  const declare = (declaration: Node, names = namesBoundBy(declaration)): string[] => {
    // `declare …` and overload signatures do nothing at run time.
    if ((declaration as { declare?: boolean }).declare || declaration.type === 'TSDeclareFunction') return [];
    let references: Reference[] | undefined;
    scope.statements.push({
      node: declaration,
      names,
      get references() {
        return (references ??= moduleReferencesIn(declaration));
      },
    });
    return names;
  };
  const reExport = (exported: string, specifier: string, name: string, isType: boolean): void => {
    scope.imports.set(`*${exported}`, { specifier, name, isType, at: node.start });
    scope.exports.set(exported, `*${exported}`);
  };

  if (node.type === 'ImportDeclaration') {
    const common = { specifier: node.source.value, at: node.start };
    if (node.specifiers.length === 0) scope.bareImports.push({ ...common, name: '*', isType: false });
    for (const entry of node.specifiers) {
      const isNamed = entry.type === 'ImportSpecifier';
      const name = importedNameOf(entry) ?? '*';
      const isType = node.importKind === 'type' || (isNamed && entry.importKind === 'type');
      scope.imports.set(entry.local.name, { ...common, name, isType });
    }
  } else if (node.type === 'ExportNamedDeclaration') {
    if (node.declaration) for (const name of declare(node.declaration)) scope.exports.set(name, name);
    for (const { local, exported, exportKind } of node.specifiers) {
      const isType = node.exportKind === 'type' || exportKind === 'type';
      if (node.source) reExport(nameOf(exported), node.source.value, nameOf(local), isType);
      else scope.exports.set(nameOf(exported), nameOf(local));
    }
  } else if (node.type === 'ExportAllDeclaration') {
    if (node.exported) reExport(nameOf(node.exported), node.source.value, '*', node.exportKind === 'type');
    else if (node.exportKind !== 'type') scope.stars.push(node.source.value);
  } else if (node.type === 'ExportDefaultDeclaration') {
    const [name = UNNAMED_DEFAULT] = namesBoundBy(node.declaration);
    if (node.declaration.type !== 'Identifier') declare(node.declaration, [name]);
    scope.exports.set('default', name);
  } else if (node.type !== 'EmptyStatement' && !(node.type === 'ExpressionStatement' && node.directive)) declare(node);
}

const declarationsByScope = new WeakMap<ModuleScope, Map<string, TopLevel[]>>();

/** Indexed, since a route table may declare a thousand lazy screens and mention each. */
export function declarationsOf(scope: ModuleScope, name: string): TopLevel[] {
  const byName = memo(declarationsByScope, scope, () => {
    const index = new Map<string, TopLevel[]>();
    for (const statement of scope.statements) {
      for (const declared of new Set(statement.names)) memo(index, declared, () => []).push(statement);
    }
    return index;
  });
  return byName.get(name) ?? [];
}

/** The statements are in source order, so it is found by halving. */
export function statementAround({ statements }: ModuleScope, { start, end }: Range): TopLevel | undefined {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((statements[middle]?.node.end ?? 0) < end) low = middle + 1;
    else high = middle;
  }
  const statement = statements[low];
  return statement && statement.node.start <= start ? statement : undefined;
}

/** The module-level names that `node` mentions. */
export function referencesWithin(scope: ModuleScope, { start, end }: Range): Reference[] {
  const statement = statementAround(scope, { start, end });
  return statement?.references.filter((reference) => start <= reference.start && reference.end <= end) ?? [];
}

export function textOf(scope: ModuleScope, { start, end }: Range): string {
  return scope.file.text.slice(start, end);
}
