import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Symbol as TypeSymbol } from 'typescript/sync';
import { memo } from '../../source/memo.ts';
import type { TypedProgram } from '../checker.ts';
import { around, bare, calleeName, isFn, isWithin, nameOf, walk } from './syntax.ts';

/** The app's syntax, by name. The checker is only asked about the nodes that a name has singled out. */
export interface Code {
  program: TypedProgram;
  calls: ast.CallExpression[];
  strings: (ast.StringLiteral | ast.NoSubstitutionTemplateLiteral | ast.TemplateLiteralLikeNode)[];
  cases: ast.CaseClause[];
  /** Variables that start as a list of several items. */
  lists: ast.VariableDeclaration[];
  types: (ast.InterfaceDeclaration | ast.TypeAliasDeclaration)[];
  named(name: string): Node[];
  callsNamed(name: string): ast.CallExpression[];
  /** Undefined for what a package declares. */
  declarationOf(name: Node): Node | undefined;
  /** The names that a declaration goes by: its own, and those that imports give it. */
  namesOf(declaration: Node): string[];
  /** The expressions that read a variable, a function or a class member. */
  referencesTo(declaration: Node): Node[];
}

export function indexCode(program: TypedProgram): Code {
  const { checker, ts } = program;
  const byName = new Map<string, Node[]>();
  const byFile = new Map<Node, Map<string, Node[]>>();
  const byCallee = new Map<string, ast.CallExpression[]>();
  const declarations = new Map<Node, Node | undefined>();
  const references = new Map<Node, Node[]>();
  const ofSymbol = new Map<TypeSymbol, Node | undefined>();
  const renamed: Node[] = [];
  let aliases: Map<Node | undefined, string[]> | undefined;

  function declarationOfSymbol(symbol: TypeSymbol): Node | undefined {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return program.ownNode(target.valueDeclaration ?? target.declarations[0]);
  }

  function readersOf(declaration: Node): Node[] {
    const isMember = ast.isClassLikeDeclaration(declaration.parent) || !isVariable(declaration);
    const isField =
      isMember || (ast.isParameterDeclaration(declaration) && ast.isConstructorDeclaration(declaration.parent));
    const scope = isField ? undefined : around(declaration, isFn);
    const candidates = scope
      ? (byFile.get(scope.getSourceFile())?.get(nameOf(declaration)) ?? []).filter((name) => isWithin(name, scope))
      : code.namesOf(declaration).flatMap(code.named);
    return candidates.flatMap((name) => {
      const { parent } = name;
      const isAccess = ast.isPropertyAccessExpression(parent) && parent.name === name;
      const isDeclared = (parent as { name?: Node }).name === name && !ast.isShorthandPropertyAssignment(parent);
      if (isAccess ? scope : isDeclared || ast.isJsxClosingElement(parent)) return [];
      return code.declarationOf(name) === declaration ? (isAccess ? parent : name) : [];
    });
  }

  const code: Code = {
    program,
    calls: [],
    strings: [],
    cases: [],
    lists: [],
    types: [],
    named: (name) => byName.get(name) ?? [],
    callsNamed: (name) => byCallee.get(name) ?? [],
    declarationOf: (name) =>
      memo(declarations, name, () => {
        const symbol = ast.isShorthandPropertyAssignment(name.parent)
          ? checker.getShorthandAssignmentValueSymbol(name.parent)
          : checker.getSymbolAtLocation(name);
        return symbol && memo(ofSymbol, symbol, () => declarationOfSymbol(symbol));
      }),
    namesOf(declaration) {
      if (!aliases) {
        aliases = new Map();
        for (const name of renamed) memo(aliases, code.declarationOf(name), () => []).push(nameOf(name));
      }
      return [...new Set([nameOf(declaration), ...(aliases.get(declaration) ?? [])])].filter(Boolean);
    },
    referencesTo: (declaration) => memo(references, declaration, () => readersOf(declaration)),
  };

  for (const path of program.files.toSorted()) {
    const file = program.sourceFile(path);
    if (!file) continue;
    const own = memo(byFile, file, () => new Map());
    walk(file, (node) => {
      if (ast.isIdentifier(node) || ast.isPrivateIdentifier(node)) {
        for (const names of [byName, own]) memo(names, node.text, () => []).push(node);
      } else if (ast.isCallExpression(node)) {
        code.calls.push(node);
        memo(byCallee, calleeName(node), () => []).push(node);
      } else if (ast.isStringLiteralLikeNode(node) || ast.isTemplateLiteralLikeNode(node)) code.strings.push(node);
      else if (ast.isVariableDeclaration(node) && holdsList(node)) code.lists.push(node);
      else if (ast.isCaseClause(node)) code.cases.push(node);
      else if (ast.isImportDeclaration(node)) renamed.push(...renamedBy(node));
      else if (ast.isInterfaceDeclaration(node) || ast.isTypeAliasDeclaration(node)) code.types.push(node);
      return !ast.isImportDeclaration(node) && !ast.isInterfaceDeclaration(node) && !ast.isTypeAliasDeclaration(node);
    });
  }
  return code;
}

function isVariable(node: Node): boolean {
  return (
    ast.isVariableDeclaration(node) ||
    ast.isBindingElement(node) ||
    ast.isParameterDeclaration(node) ||
    ast.isFunctionDeclaration(node)
  );
}

function renamedBy({ importClause }: ast.ImportDeclaration): Node[] {
  const bindings = importClause?.namedBindings;
  const named = bindings && ast.isNamedImports(bindings) ? [...bindings.elements] : [];
  return [importClause?.name ?? [], named.filter(({ propertyName }) => propertyName).map(({ name }) => name)].flat();
}

function holdsList({ initializer }: ast.VariableDeclaration): boolean {
  const value = initializer && bare(initializer);
  return value !== undefined && ast.isArrayLiteralExpression(value) && value.elements.length > 1;
}
