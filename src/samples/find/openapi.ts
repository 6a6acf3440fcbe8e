import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'yaml';
import { UNKNOWN, type DataShape, type Format, type Scalar } from '../../catalog/data-shape.ts';
import { isRecord } from '../../catalog/data.ts';
import { messageOf } from '../../catalog/diagnostic.ts';
import { decodePath } from '../../catalog/routes.ts';
import type { RequestShape } from '../../catalog/samples.ts';
import { upFrom } from '../../files/up-from.ts';
import { memo } from '../../source/memo.ts';
import { relativePath } from '../../source/relative-path.ts';
import type { Sources } from '../../source/sources.ts';
import { mergeShapes } from '../merge-shapes.ts';
import { pathOf } from './addresses.ts';
import { OPENAPI_NAME } from '../schema-files.ts';

export interface Operation extends Omit<RequestShape, 'shape'> {
  file: string;
  operationId: string;
  /** Read on demand, since an app calls few of a large API's operations. */
  shape(): DataShape;
}

type Json = Record<string, unknown>;

const FORMATS = new Map<unknown, Format>([
  ...(['date-time', 'date', 'time', 'email', 'uuid', 'url'] as const).map((format) => [format, format] as const),
  ['uri', 'url'],
  ['uuid4', 'uuid'],
  ['decimal', 'numeric'],
]);
const MAX_PARTS = 1500;
const MAX_DEPTH = 7;
const record = (value: unknown): Json => (isRecord(value) ? value : {});
const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : value === undefined ? [] : [value]);
const isScalar = (value: unknown): value is Scalar => ['string', 'number', 'boolean'].includes(typeof value);

/** The operations of the OpenAPI and Swagger files in the app's repository, which often lie with its server. */
export function findOperations(
  sources: Sources,
  appDir: string,
  onError: (file: string, cause: string) => void,
): Operation[] {
  const root =
    upFrom(appDir)
      .slice(0, 4)
      .find((dir) => existsSync(join(dir, '.git'))) ?? appDir;
  const documents = new Map<string, Json>();
  const load = (file: string) =>
    memo(documents, file, () => {
      try {
        const text = sources.text(file) ?? '';
        return record(
          file.endsWith('.json') ? JSON.parse(text) : parse(text, { maxAliasCount: 10_000, uniqueKeys: false }),
        );
      } catch (error) {
        onError(file, messageOf(error).split('\n')[0] ?? '');
        return {};
      }
    });
  const isNamed = (file: string) =>
    OPENAPI_NAME.test(file) && !/(^|\/)(tests?|testdata|fixtures|vendor)\//.test(relativePath(root, file));
  const isSpec = (file: string) =>
    /(^|[{,\s])["']?(openapi|swagger)["']?\s*:\s*["']?[23]\./.test(sources.text(file) ?? '');
  return [...new Set([...sources.filesIn(appDir), ...sources.filesIn(root)])]
    .filter((file) => isNamed(file) && isSpec(file))
    .flatMap((file) => operationsOf(file, load));
}

function operationsOf(file: string, load: (file: string) => Json): Operation[] {
  /** Only references to files are followed, never those to the network. */
  function follow(value: unknown, from: string, hops = 0): { node: Json; file: string; name?: string } {
    const node = record(value);
    if (typeof node.$ref !== 'string' || hops > 10) return { node, file: from };
    const [path = '', pointer = ''] = node.$ref.split('#');
    const target = path ? resolve(dirname(from), path) : from;
    const keys = pointer
      .split('/')
      .slice(1)
      .map((key) => decodePath(key).replaceAll('~1', '/').replaceAll('~0', '~'));
    const found = keys.reduce<unknown>((at, key) => record(at)[key], /^\w+:\/\//.test(path) ? {} : load(target));
    return { name: keys.at(-1), ...follow(found, target, hops + 1) };
  }

  function shapeOf(schema: unknown, from: string, maxDepth: number): DataShape {
    let parts = 0;
    function visit(value: unknown, within: string, around: Json[], depth: number): DataShape {
      const { node, file: own, name } = follow(value, within);
      if (++parts > 2 * MAX_PARTS || around.filter((other) => other === node).length > 1) return { kind: 'cut' };
      if (node.properties && depth >= maxDepth) return { kind: 'cut' };
      const inner = (part: unknown, step = 0) => visit(part, own, [...around, node], depth + step);
      const shape = list(node.allOf)
        .map((part) => inner(part))
        .reduce((all, part) => mergeShapes(all, part), ownShape(node, inner));
      const isNullable = node.nullable === true || list(node.type).includes('null');
      return { ...shape, ...(name && shape.kind === 'object' && { name }), ...(isNullable && { nullable: true }) };
    }
    const shape = visit(schema, from, [], 0);
    return parts > MAX_PARTS && maxDepth > 1 ? shapeOf(schema, from, maxDepth - 1) : shape;
  }

  return Object.entries(record(load(file).paths)).flatMap(([pattern, value]) => {
    const item = follow(value, file);
    return Object.entries(item.node).flatMap(([method, operation]) => {
      const { responses, operationId } = record(operation);
      const [, success] = Object.entries(record(responses)).find(([status]) => status.startsWith('2')) ?? [];
      const response = follow(success, item.file);
      const [, media] = Object.entries(record(response.node.content)).find(([type]) => /json|\*/.test(type)) ?? [];
      const schema = record(media).schema ?? response.node.schema;
      const path = pathOf(pattern);
      if (!schema || !path) return [];
      const shape = () => shapeOf(schema, response.file, MAX_DEPTH);
      return [
        {
          method: method.toUpperCase(),
          path,
          source: 'openapi',
          place: file,
          file,
          operationId: String(operationId),
          shape,
        },
      ];
    });
  });
}

function ownShape(node: Json, inner: (part: unknown, step?: number) => DataShape): DataShape {
  const type = list(node.type).find((name) => name !== 'null');
  const constants = list(node.enum ?? node.const).filter(isScalar);
  const variants = list(node.oneOf ?? node.anyOf);
  const present = variants.filter((variant) => record(variant).type !== 'null');
  if (constants.length > 0 || (present.length > 0 && !node.properties)) {
    const options =
      constants.length > 0
        ? constants.map((value): DataShape => ({ kind: 'literal', value }))
        : present.map((part) => inner(part));
    const shape: DataShape = options.length > 1 ? { kind: 'union', options } : (options[0] ?? UNKNOWN);
    return present.length < variants.length ? { ...shape, nullable: true } : shape;
  }
  if (node.properties) {
    const fields = Object.entries(record(node.properties))
      .filter(([, field]) => !record(field).writeOnly)
      .map(([key, field]) => [
        key,
        { ...inner(field, 1), ...(!list(node.required).includes(key) && { optional: true }) },
      ]);
    return { kind: 'object', fields: Object.fromEntries(fields) };
  }
  if (type === 'array') return { kind: 'list', item: inner(node.items) };
  if (type === 'object') return { kind: 'record', item: inner(node.additionalProperties) };
  if (type === 'boolean') return { kind: 'boolean' };
  if (type !== 'string' && type !== 'number' && type !== 'integer') return UNKNOWN;
  const format = type === 'integer' ? type : FORMATS.get(node.format);
  const [min, max] = type === 'string' ? [node.minLength, node.maxLength] : [node.minimum, node.maximum];
  const values = list(node.example ?? node.examples).filter(
    (value) => typeof value === 'string' && /^[a-z_ -]{1,20}$/i.test(value),
  );
  return {
    kind: type === 'string' ? type : 'number',
    ...(format && { format }),
    ...(typeof min === 'number' && { min }),
    ...(typeof max === 'number' && { max }),
    ...(values.length > 0 && { values: values.map(String) }),
  };
}
