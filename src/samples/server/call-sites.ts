import * as ast from 'typescript/ast';
import type { Node, SourceFile } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import type { ServerSample } from '../../catalog/server-samples.ts';
import { entityOf } from '../../catalog/words.ts';
import { calleeName, constantOf, innerOf, nameOf, walk } from '../code/syntax.ts';
import { RESULT, wrapped } from '../flow/flow.ts';
import { settled } from '../flow/typed.ts';
import type { AppReader } from './server-reader.ts';
import { shapeAt, withUses } from './used-shape.ts';

/** An expression that takes something from the server: data, a function that gives data, or a client to ask. */
export interface CallSite {
  start: number;
  end: number;
  kind: 'data' | 'function' | 'client';
  sample?: ServerSample;
  /** The files that the shape was read from. */
  files: string[];
}

/** Where a query ends and the work on its result begins. */
const DATA_METHOD =
  /^(then|catch|finally|map|flatMap|forEach|reduce|some|every|includes|join|split|trim|toFixed|toSorted|toLocale\w+|to(Upper|Lower)Case)$/;
const LIST_METHOD = /^(filter|find|findIndex|slice|sort|reverse|at)$/;
const CLIENT_NAME =
  /(client|db|database|payload|prisma|supabase|connect(ion)?|stripe|api|caller|sdk|service|repo(sitory)?|collection)$/i;
/** Verbs and builders of database clients, which say nothing of the data. */
const QUERY_WORD =
  /^(find\w*|get|getAll|getById|by[A-Z]\w*|all|list|query|select|from|where|order\w*|group\w*|limit|offset|\w*[jJ]oin|eq|single|maybeSingle|lean|exec\w*|populate|sort|toArray|fetch|retrieve|sql|db|prisma|api|supabase)$/;

/** `starts` are the positions at which the file names a stand-in. */
export function callSitesIn(reader: AppReader, file: SourceFile, starts: number[]): CallSite[] {
  const { checker, ts } = reader.code.program;
  const roots = new Set<Node>();
  walk(file, (node) => {
    if (ast.isIdentifier(node) && starts.includes(node.getStart())) roots.add(node);
  });
  const isAny = (type: Type) => Boolean(type.flags & ts.TypeFlags.AnyOrUnknown);
  const isThenable = (type: Type) => !isAny(type) && checker.getPropertyOfType(type, 'then') !== undefined;
  const isPlain = (type: Type): boolean =>
    type.isUnionType()
      ? type.getTypes().every(isPlain)
      : Boolean(type.flags & ts.TypeFlags.Primitive) || checker.isArrayType(type) || checker.isTupleType(type);
  const hasMethods = (type: Type) =>
    !isPlain(type) &&
    checker
      .getTypeOfSymbol([...checker.getPropertiesOfType(type)])
      .some((field) => field.getCallSignatures().length > 0);

  /** The last link of `db.order.findMany().map(…)` that is still the server's. */
  function endOf(root: Node): Node {
    let node = root;
    for (let next = outerLink(node); next; next = outerLink(node)) {
      if (ast.isPropertyAccessExpression(next) || ast.isElementAccessExpression(next)) {
        const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
        const call = outerLink(next);
        const method = call && isCall(call) ? nameOf(next) : undefined;
        const takesCallback = call && ast.isCallExpression(call) && call.arguments.some(ast.isArrowFunction);
        const isListMethod = LIST_METHOD.test(method ?? '') && (takesCallback || method === 'slice');
        // A bound action is still that action.
        if (method === 'bind' || isPlain(type) || DATA_METHOD.test(method ?? '') || (isAny(type) && isListMethod))
          break;
        if (isCall(node) && method === undefined && !CLIENT_NAME.test(calleeName(node)) && !hasMethods(type)) break;
      }
      node = next;
    }
    return node;
  }

  function siteOf(root: Node): CallSite[] {
    const node = endOf(root);
    const place = { start: node.getStart(), end: node.end };
    if (!isValue(node)) return [];
    const written = checker.getTypeAtLocation(node);
    const [signature] = isCall(node) ? [] : written.getCallSignatures();
    const type = signature?.getReturnType() ?? written;
    const result = settled(reader, type);
    const holder = holderOf(node);
    const names = [calleeName(node), nameOf(holder), isCall(node) ? '' : nameOf(node)];
    const isOpaque = isAny(result) || hasMethods(result);
    if (!signature && isOpaque && (!isCall(node) || names.some((name) => CLIENT_NAME.test(name)))) {
      for (const declaration of holder ? variablesIn(holder) : [])
        for (const reference of reader.code.referencesTo(declaration))
          if (reference.getSourceFile() === file) roots.add(reference);
      return isCall(node) ? [{ ...place, kind: 'client', files: [] }] : [];
    }
    const subject = subjectOf(node);
    const { shape, files } = withUses(reader, shapeAt(reader, type, node), nameOf(holder) || subject, (flow, value) =>
      flow.at(node, signature ? wrapped(value, RESULT) : value),
    );
    // `const totalPages = await countInvoices()` says more of a number than the function does.
    const name = (/^(number|string|boolean|unknown)$/.test(shape.kind) && nameOf(holder)) || subject || nameOf(holder);
    const isAsync = isThenable(type) || (isAny(type) && /^(then|catch|finally)$/.test(nameOf(outerLink(node))));
    return [
      { ...place, kind: signature ? 'function' : 'data', sample: { shape, name, ...(isAsync && { isAsync }) }, files },
    ];
  }

  const sites: CallSite[] = [];
  // A client adds its own uses as this goes.
  for (const root of roots) sites.push(...siteOf(root));
  return sites;
}

function isCall(node: Node): boolean {
  return ast.isCallExpression(node) || ast.isTaggedTemplateExpression(node) || ast.isNewExpression(node);
}

function innerLink(node: Node): Node | undefined {
  if (ast.isTaggedTemplateExpression(node)) return node.tag;
  const isLink =
    isCall(node) ||
    ast.isPropertyAccessExpression(node) ||
    ast.isElementAccessExpression(node) ||
    ast.isNonNullExpression(node);
  return isLink ? (node as ast.CallExpression).expression : undefined;
}

function outerLink(node: Node): Node | undefined {
  return node.parent && innerLink(node.parent) === node ? node.parent : undefined;
}

/** Whether a call could stand in this place. */
function isValue(node: Node): boolean {
  const { parent } = node;
  const isTag = (parent as { tagName?: Node }).tagName === node;
  const isWritten =
    ast.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.getText().endsWith('=');
  const isName = (parent as { name?: Node }).name === node;
  return (
    !isTag &&
    !isWritten &&
    !isName &&
    !ast.isExportSpecifier(parent) &&
    !ast.isTypeQueryNode(parent) &&
    !ast.isQualifiedName(parent)
  );
}

/** The variable that takes the value. */
function holderOf(node: Node): ast.VariableDeclaration | undefined {
  let outer = node.parent;
  while (innerOf(outer)) outer = outer.parent;
  return ast.isVariableDeclaration(outer) ? outer : undefined;
}

function variablesIn(declaration: Node): Node[] {
  const { name } = declaration as { name?: Node };
  return name && ast.isBindingPattern(name) ? [...name.elements].flatMap(variablesIn) : [declaration];
}

/** `order` in `db.order.findMany()`, `db.select().from(orders)` and `client.from('orders').select()`. */
function subjectOf(node: Node): string {
  const names: string[] = [];
  for (let link: Node | undefined = node; link; link = innerLink(link)) {
    const [table] =
      ast.isCallExpression(link) && /^(from|selectFrom|collection|table)$/.test(calleeName(link)) ? link.arguments : [];
    names.push(table ? String(constantOf(table) ?? nameOf(table)) : nameOf(link));
  }
  return names.find((name) => name && !QUERY_WORD.test(name) && entityOf(name)) ?? '';
}
