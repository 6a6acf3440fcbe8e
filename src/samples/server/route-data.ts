import * as ast from 'typescript/ast';
import type { Node, SourceFile } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { fieldOf, partsOf, UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import { bare, calleeName, constantOf, isFn, returnsOf, type Fn } from '../code/syntax.ts';
import { wrapped } from '../flow/flow.ts';
import { settled } from '../flow/typed.ts';
import { isBlank, mergeShapes } from '../merge-shapes.ts';
import type { ReadShape } from '../type-shapes.ts';
import type { AppReader } from './server-reader.ts';
import { shapeAt, withFields, withUses } from './used-shape.ts';

const RESPONSE_MAKER = /^(data|defer|\w*json)$/i;

/** What a route's `loader` or `action` gives, or the props from its `getServerSideProps` or `getStaticProps`. */
export function routeDataOf(reader: AppReader, file: SourceFile, name: string): ReadShape {
  const { checker } = reader.code.program;
  const module = checker.getSymbolOfSourceFile(file.fileName);
  const exported = (wanted: string) =>
    module && checker.getExportsOfModule(module).find((symbol) => symbol.name === wanted);
  const functionOf = (wanted: string): Fn | undefined => {
    const symbol = exported(wanted);
    const target =
      symbol && symbol.flags & reader.code.program.ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return functionIn(reader, reader.code.program.ownNode(target?.valueDeclaration));
  };
  const isProps = name.endsWith('Props');
  const [fn, page] = [functionOf(name), functionOf('default')];
  // Guards come first, and the happy path last.
  const returned = (fn ? returnsOf(fn) : []).flatMap(branchesOf).toReversed();
  const results = returned.flatMap((node) => resultOf(reader, node) ?? []);
  const declared = reader.shapes.ofResult(file.fileName, name);
  const [taken] = isProps && page ? page.parameters : [];
  const candidates = isProps
    ? [
        ...[...results, declared].flatMap((result) => (result ? { ...result, shape: propsIn(result.shape) } : [])),
        ...(taken ? [reader.shapes.ofType(checker.getTypeAtLocation(taken))] : []),
      ]
    : results;
  const usable = candidates.filter(({ shape }) => !isBlank(shape) && !isFailure(shape));
  const [first = { shape: UNKNOWN, files: [] }] = usable;
  const shape = isProps ? usable.reduce((all, next) => mergeShapes(all, next.shape), first.shape) : first.shape;
  const typed = {
    shape,
    files: [...usable.flatMap(({ files }) => files), ...(fn ? [fn.getSourceFile().fileName] : [])],
  };

  const hook = name === 'action' ? 'useActionData' : 'useLoaderData';
  const isRoot = name === 'loader' && /[\\/]root\.\w+$/.test(file.fileName);
  const read = withUses(reader, typed, '', (flow, value) => {
    flow.bind(page?.parameters[0], isProps ? value : wrapped(value, `${name}Data`));
    for (const call of reader.code.callsNamed(hook)) if (call.getSourceFile() === file) flow.at(call, value);
    for (const call of isRoot ? reader.code.callsNamed('useRouteLoaderData') : [])
      if (call.arguments.some((id) => constantOf(id) === 'root')) flow.at(call, value);
  });
  const isJson = isProps || returned.some((node) => /^json$/.test(calleeName(node)));
  return isJson ? { ...read, shape: withFields(read.shape, (_, field) => asJson(field)) } : read;
}

/** The function that a declaration holds, also inside a wrapper such as `withSession(async () => …)`. */
function functionIn(reader: AppReader, declaration: Node | undefined): Fn | undefined {
  if (!declaration || isFn(declaration)) return declaration;
  const { initializer, expression } = declaration as { initializer?: Node; expression?: Node };
  const value = initializer ?? expression;
  const wrapper = value && bare(value);
  const inner = wrapper && ast.isCallExpression(wrapper) ? [...wrapper.arguments] : [];
  return [...inner, value].map((node) => node && reader.origins.functionOf({ node, frames: [] })?.fn).find(Boolean);
}

function branchesOf(written: Node): Node[] {
  const node = ast.isParenthesizedExpression(written) || ast.isAwaitExpression(written) ? written.expression : written;
  return ast.isConditionalExpression(node) ? [node.whenFalse, node.whenTrue].flatMap(branchesOf) : [node];
}

function resultOf(reader: AppReader, node: Node): ReadShape | undefined {
  const { checker } = reader.code.program;
  if (/redirect|^Response$/i.test(calleeName(node))) return undefined;
  const [body] = ast.isCallExpression(node) && RESPONSE_MAKER.test(calleeName(node)) ? node.arguments : [];
  const type = settled(reader, checker.getTypeAtLocation(body ?? node));
  const inner = (property: string): Type | undefined => checker.getTypeOfPropertyOfType(type, property);
  const data = inner('json')?.getCallSignatures()[0]?.getReturnType() ?? (inner('init') && inner('data'));
  return shapeAt(reader, data ?? type, body ?? node);
}

function propsIn(shape: DataShape): DataShape {
  const options = (whole: DataShape) => (whole.kind === 'union' ? partsOf(whole) : [whole]);
  const props =
    options(shape)
      .map((option) => fieldOf(option, 'props'))
      .find(Boolean) ?? UNKNOWN;
  const [first = UNKNOWN] = options(props);
  return { ...first, deferred: undefined };
}

function isFailure(shape: DataShape): boolean {
  const [error, status] = [fieldOf(shape, 'error') ?? fieldOf(shape, 'errors'), fieldOf(shape, 'status')];
  const isSet = error !== undefined && !error.optional && !error.nullable && !isBlank(error);
  return (isSet && partsOf(shape).length < 3) || (status?.kind === 'literal' && status.value === 'error');
}

function asJson(field: DataShape): DataShape {
  return field.kind === 'date' ? { ...field, kind: 'string', format: 'date-time' } : field;
}
