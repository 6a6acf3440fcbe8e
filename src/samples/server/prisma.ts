import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import type { Sources } from '../../source/sources.ts';
import type { Origin } from '../code/origins.ts';
import { bare, calleeName, constantOf, nameOf, receiverOf, returnsOf } from '../code/syntax.ts';
import type { Reader } from '../flow/flow.ts';

interface Column {
  type: string;
  isList: boolean;
  isNullable: boolean;
}

export interface PrismaSchema {
  models: Map<string, Map<string, Column>>;
  enums: Map<string, string[]>;
}

const SCALARS = new Map<string, DataShape>([
  ['String', { kind: 'string' }],
  ['Boolean', { kind: 'boolean' }],
  ['Int', { kind: 'number', format: 'integer' }],
  ['BigInt', { kind: 'bigint' }],
  ['Float', { kind: 'number' }],
  ['Decimal', { kind: 'number' }],
  ['DateTime', { kind: 'date' }],
]);
const MAX_DEPTH = 4;

export function parsePrismaSchema(text: string): PrismaSchema {
  const schema: PrismaSchema = { models: new Map(), enums: new Map() };
  const blocks = text.replace(/\/\/.*/g, '').matchAll(/^\s*(model|view|enum)\s+(\w+)\s*\{([^]*?)^\s*\}/gm);
  for (const [, kind, name = '', body = ''] of blocks) {
    const lines = [...body.matchAll(/^[ \t]*(\w+)[ \t]*(\w*)(\[\]|\?)?/gm)];
    const columns = lines.map(
      ([, key = '', type = '', mark]) => [key, { type, isList: mark === '[]', isNullable: mark === '?' }] as const,
    );
    if (kind === 'enum')
      schema.enums.set(
        name,
        columns.map(([key]) => key),
      );
    else schema.models.set(name, new Map(columns));
  }
  return schema;
}

/** The schema in an app's folder, and its files. */
export function readPrismaSchema(sources: Sources, dir: string): PrismaSchema & { files: string[] } {
  const files = sources.filesIn(dir).filter((file) => file.endsWith('.prisma'));
  return { ...parsePrismaSchema(files.map((file) => sources.text(file)).join('\n')), files };
}

/** A model's own columns, as an API sends them. */
export function rowOfModel({ models, enums }: PrismaSchema, model: string): DataShape {
  const fields = [...(models.get(model) ?? [])].flatMap(([name, { type, isList, isNullable }]) => {
    const values = enums.get(type);
    const item: DataShape | undefined = values
      ? { kind: 'string', values }
      : SCALARS.get(type === 'BigInt' ? 'Int' : type);
    if (!item || /password|secret/i.test(name)) return [];
    return [[name, isList ? { kind: 'list', item } : { ...item, ...(isNullable && { nullable: true }) }]];
  });
  return { kind: 'object', name: model, open: true, fields: Object.fromEntries(fields) };
}

/**
 * Until `prisma generate` has run, a query has no type. This fills such gaps in the shape of `start` from the schema,
 * with the query's own `select` and `include`.
 */
export function withPrismaRows({ origins }: Reader, schema: PrismaSchema, shape: DataShape, start: Node): DataShape {
  function rowOf(model: string, query: Origin | undefined, depth: number): DataShape {
    const columns = schema.models.get(model) ?? new Map<string, Column>();
    const [select, include] = ['select', 'include'].map((key) => query && origins.member(query, key));
    const fieldsIn = (choice: Origin | undefined): [string, DataShape][] =>
      (choice && ast.isObjectLiteralExpression(choice.node) ? [...choice.node.properties] : []).flatMap((property) => {
        const name = nameOf(property);
        const inner = choice && origins.member(choice, name);
        const column = columns.get(name);
        if (!name || (inner && constantOf(inner.node) === false)) return [];
        return [[name, column ? columnOf(column, inner, depth + 1) : UNKNOWN]];
      });
    const plain = [...columns].filter(([, { type }]) => !schema.models.has(type));
    const own = select ? fieldsIn(select) : plain.map(([name, column]) => [name, columnOf(column, undefined, depth)]);
    return { kind: 'object', name: model, fields: Object.fromEntries([...own, ...fieldsIn(include)]) };
  }

  function columnOf({ type, isList, isNullable }: Column, query: Origin | undefined, depth: number): DataShape {
    const options = schema.enums.get(type)?.map((value): DataShape => ({ kind: 'literal', value }));
    const row = schema.models.has(type) && depth <= MAX_DEPTH ? rowOf(type, query, depth) : undefined;
    const item: DataShape = row ?? (options ? { kind: 'union', options } : (SCALARS.get(type) ?? UNKNOWN));
    return isList ? { kind: 'list', item } : { ...item, ...(isNullable && { nullable: true }) };
  }

  function ofQuery({ node, frames }: Origin): DataShape | undefined {
    const table = ast.isCallExpression(node) ? nameOf(receiverOf(node)).toLowerCase() : '';
    const model = [...schema.models.keys()].find((name) => name.toLowerCase() === table);
    if (!ast.isCallExpression(node) || model === undefined) return undefined;
    const method = calleeName(node);
    const [options] = node.arguments;
    if (method === 'count') return { kind: 'number', format: 'integer' };
    if (!/^(find(Many|First|Unique)(OrThrow)?|create|update|upsert)$/.test(method)) return undefined;
    const row = rowOf(model, options && { node: options, frames }, 0);
    return method === 'findMany'
      ? { kind: 'list', item: row }
      : { ...row, ...(/^find(First|Unique)$/.test(method) && { nullable: true }) };
  }

  /** Where a value may come from: each branch, each `return`, and the function that a wrapper runs. */
  function sourcesOf(written: Origin | undefined, depth: number): Origin[] {
    const origin =
      written && depth <= MAX_DEPTH ? (origins.of(written) ?? { ...written, node: bare(written.node) }) : undefined;
    if (!origin) return [];
    const { node, frames } = origin;
    const next = (nodes: Node[]) => nodes.flatMap((inner) => sourcesOf({ node: inner, frames }, depth + 1));
    if (ast.isConditionalExpression(node)) return next([node.whenTrue, node.whenFalse]);
    if (ast.isBinaryExpression(node)) return next([node.left, node.right]);
    if (!ast.isCallExpression(node) || ofQuery(origin)) return [origin];
    const functions = [node.expression, ...node.arguments].flatMap(
      (one) => origins.functionOf({ node: one, frames })?.fn ?? [],
    );
    return /^(map|flatMap|reduce|then)$/.test(calleeName(node)) ? [] : next(functions.flatMap(returnsOf));
  }

  function filled(part: DataShape, written: Origin | undefined, depth: number): DataShape {
    if (part.kind === 'unknown') return sourcesOf(written, depth).map(ofQuery).find(Boolean) ?? part;
    if (part.kind !== 'object') return part;
    const object = sourcesOf(written, depth).findLast(({ node }) => ast.isObjectLiteralExpression(node));
    const fields = Object.entries(part.fields).map(([name, field]) => [
      name,
      filled(field, object && origins.member(object, name), depth + 1),
    ]);
    return { ...part, fields: Object.fromEntries(fields) };
  }

  return schema.models.size === 0 ? shape : filled(shape, { node: start, frames: [] }, 0);
}
