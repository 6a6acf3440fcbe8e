import type { Node, TSTypeParameterDeclaration } from 'oxc-parser';
import type { Evaluator } from '../evaluate/evaluator.ts';
import { is, isPrimitive, ownFields, type Site, type Value } from '../evaluate/values.ts';
import type { SourceFile } from '../source-file.ts';
import type { Sources } from '../sources.ts';
import { keyNameOf } from '../syntax.ts';
import { declared, findType, type FoundType } from './find-type.ts';
import { libraryType } from './library-types.ts';
import { alternativesOf, intersect, literal, literalsOf, union, type Member, type Shape, type Type } from './shape.ts';

export interface TypeScope {
  file: SourceFile;
  /** The type parameters in reach. */
  parameters: ReadonlyMap<string, Type>;
  sources: Sources;
  evaluator: Evaluator;
  /** The `.d.ts` files, whose types need no import. */
  ambient(): string[];
  /** Shared by all scopes of one question, so that `type A = B; type B = A` comes to an end. */
  budget: { steps: number; depth: number };
}

const KEYWORDS: Partial<Record<Node['type'], Shape>> = {
  TSStringKeyword: { kind: 'string' },
  TSNumberKeyword: { kind: 'number' },
  TSBooleanKeyword: { kind: 'boolean' },
  TSAnyKeyword: { kind: 'any' },
  TSUnknownKeyword: { kind: 'any' },
  TSObjectKeyword: { kind: 'object', members: new Map() },
  TSNullKeyword: literal(null),
  TSUndefinedKeyword: literal(undefined),
  TSVoidKeyword: literal(undefined),
  TSNeverKeyword: literal(undefined),
  TSFunctionType: { kind: 'function' },
};

export function typeAt(node: Node | null | undefined, scope: TypeScope): Type {
  const { budget, file } = scope;
  let shape: Shape | undefined;
  return () => {
    if (!node) return { kind: 'any' };
    if (budget.steps-- <= 0 || budget.depth > 50) return { kind: 'unreadable', site: { file, node } };
    budget.depth++;
    shape ??= shapeOf(node, scope) ?? { kind: 'unreadable', site: { file, node } };
    budget.depth--;
    return shape;
  };
}

function shapeOf(node: Node, scope: TypeScope): Shape | undefined {
  const site = { file: scope.file, node };
  const inner = (child: Node) => typeAt(child, scope);
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSOptionalType':
      return inner(node.typeAnnotation)();
    case 'TSNamedTupleMember':
      return inner(node.elementType)();
    case 'TSLiteralType':
      return shapeOfValue(scope.evaluator.evaluate({ ...site, node: node.literal }), site);
    case 'TSTemplateLiteralType': {
      const parts = node.types.map((part) => literalsOf(inner(part)())?.[0] ?? 1);
      return literal(node.quasis.map(({ value }, index) => `${value.cooked}${parts[index] ?? ''}`).join(''));
    }
    case 'TSArrayType':
      return { kind: 'array', item: inner(node.elementType) };
    case 'TSTupleType':
      return { kind: 'tuple', items: node.elementTypes.filter(({ type }) => type !== 'TSRestType').map(inner) };
    case 'TSUnionType':
      return { kind: 'union', items: node.types.map(inner) };
    case 'TSIntersectionType':
      return intersect(
        node.types.map((part) => inner(part)()),
        site,
      );
    case 'TSTypeLiteral':
      return membersOf(node.members, site, scope);
    case 'TSTypeOperator': {
      const shape = inner(node.typeAnnotation)();
      if (node.operator !== 'keyof') return shape;
      return shape.kind === 'object' ? union([...shape.members.keys()].map(literal)) : undefined;
    }
    case 'TSIndexedAccessType':
      return indexInto(inner(node.objectType)(), inner(node.indexType)());
    case 'TSMappedType': {
      const members = literalsOf(inner(node.constraint)())?.map((key): [string, Member] => {
        const parameters = new Map([...scope.parameters, [node.key.name, () => literal(key)]]);
        return [
          String(key),
          {
            type: typeAt(node.typeAnnotation, { ...scope, parameters }),
            optional: node.optional === true || node.optional === '+',
          },
        ];
      });
      return members && !node.nameType ? { kind: 'object', members: new Map(members), site } : undefined;
    }
    case 'TSTypeQuery':
      return shapeOfValue(scope.evaluator.evaluate({ ...site, node: node.exprName }), site);
    case 'TSTypeReference':
      return reference(node.typeName, node.typeArguments?.params ?? [], site, scope);
    case 'TSInterfaceHeritage':
      return reference(node.expression, node.typeArguments?.params ?? [], site, scope);
    default:
      return KEYWORDS[node.type];
  }
}

function indexInto(object: Shape, index: Shape): Shape | undefined {
  if ('item' in object) return object.item();
  if (object.kind === 'tuple')
    return { kind: 'union', items: index.kind === 'literal' ? object.items.slice(Number(index.value)) : object.items };
  const [first] = alternativesOf(object);
  const items = literalsOf(index)?.flatMap(
    (key) => (first?.kind === 'object' && first.members.get(String(key))?.type) || [],
  );
  return items?.length ? { kind: 'union', items } : undefined;
}

function membersOf(nodes: readonly Node[], site: Site, scope: TypeScope): Shape {
  const members = new Map<string, Member>();
  for (const node of nodes) {
    if (node.type === 'TSCallSignatureDeclaration') return { kind: 'function' };
    if (node.type === 'TSIndexSignature' && nodes.length === 1)
      return { kind: 'record', item: typeAt(node.typeAnnotation, scope) };
    if (!('key' in node) || !('optional' in node) || ('static' in node && node.static)) continue;
    const name = keyNameOf(node.key);
    const type: Type = 'typeAnnotation' in node ? typeAt(node.typeAnnotation, scope) : () => ({ kind: 'function' });
    if (name !== undefined) members.set(name, { type, optional: Boolean(node.optional) });
  }
  return { kind: 'object', members, site };
}

function shapeOfValue(value: Value, site: Site): Shape {
  if (isPrimitive(value)) return literal(value);
  if (is(value, 'array')) return { kind: 'tuple', items: value.items.map((item) => () => shapeOfValue(item, site)) };
  if (!is(value, 'object')) return is(value, 'function') ? { kind: 'function' } : { kind: 'unreadable', site };
  const members = ownFields(value).map(([key, field]): [string, Member] => [
    key,
    { type: () => shapeOfValue(field.read(), site), optional: false },
  ]);
  return { kind: 'object', members: new Map(members), site: value.site };
}

function reference(name: Node, typeArguments: readonly Node[], site: Site, scope: TypeScope): Shape | undefined {
  const written = scope.file.text.slice(name.start, name.end);
  const names = written.split('.');
  const given = typeArguments.map((argument) => typeAt(argument, scope));
  const parameter = scope.parameters.get(written);
  if (parameter) return parameter();
  const imported = findType(names, scope.file, scope.sources);
  const isLibrary = !imported || ('from' in imported && imported.from === 'react');
  const library = isLibrary ? libraryType(written.replace(/^React\./, ''), given, site) : undefined;
  if (library) return library;
  const found = imported ?? findAmbient(names, scope);
  if (!found || 'from' in found)
    return { kind: 'unreadable', site, isFromPackage: found !== undefined || names[0] === 'React' };
  const shapes = found.sites.flatMap(
    (declaration) => shapeOfDeclaration(declaration, names.at(-1), given, scope) ?? [],
  );
  return shapes.length > 1 ? intersect(shapes, site) : shapes[0];
}

function findAmbient(names: string[], { sources, ambient }: TypeScope): FoundType {
  for (const path of ambient()) {
    const file = sources.text(path)?.includes(names[0] ?? '') ? sources.readLastGood(path) : undefined;
    const found = file && declared(names, file.program.body, file);
    if (found) return found;
  }
  return undefined;
}

function shapeOfDeclaration(site: Site, name: string | undefined, given: Type[], outer: TypeScope): Shape | undefined {
  const { file, node } = site;
  const scope = withParameters('typeParameters' in node ? node.typeParameters : undefined, given, {
    ...outer,
    file,
    parameters: new Map(),
  });
  if (node.type === 'TSTypeAliasDeclaration') return typeAt(node.typeAnnotation, scope)();
  if (node.type === 'ClassDeclaration') return undefined;
  if (node.type === 'TSInterfaceDeclaration') {
    const own = membersOf(node.body.body, site, scope);
    return node.extends.length === 0
      ? own
      : intersect([...node.extends.map((base) => typeAt(base, scope)()), own], site);
  }
  const value = node.type === 'TSEnumDeclaration' ? scope.evaluator.evaluate({ file, node: node.id }) : undefined;
  if (!is(value, 'object')) return undefined;
  const fields = ownFields(value).filter(([key]) => Number.isNaN(Number(key)));
  const named = fields.filter(([key]) => key === name);
  return union((named.length > 0 ? named : fields).map(([, field]) => shapeOfValue(field.read(), site)));
}

/** A parameter that is not given is its default, else its constraint, else anything. */
export function withParameters(
  declaration: TSTypeParameterDeclaration | null | undefined,
  given: Type[],
  outer: TypeScope,
): TypeScope {
  const parameters = new Map(outer.parameters);
  const scope = { ...outer, parameters };
  declaration?.params.forEach((parameter, index) => {
    parameters.set(parameter.name.name, given[index] ?? typeAt(parameter.default ?? parameter.constraint, scope));
  });
  return scope;
}
