import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { UNKNOWN, type DataShape, type ObjectShape } from '../../catalog/data-shape.ts';
import type { FoundShape } from '../../catalog/samples.ts';
import { entityOf, isPlural, singular, wordsOf } from '../../catalog/words.ts';
import { memo } from '../../source/memo.ts';
import { calleeName, fileOf, isTyped, nameOf } from '../code/syntax.ts';
import { MAYBE_DATA, type Reader } from '../flow/flow.ts';
import { follow } from '../flow/follow.ts';
import { newSlot } from '../flow/slot.ts';
import { isBlank, mergeShapes } from '../merge-shapes.ts';
import { rowOfModel, type PrismaSchema } from '../server/prisma.ts';
import { findingAt, placeOf, type Finding } from './finding.ts';

/** What the app knows of a kind of thing, wherever it comes from. */
export interface Things {
  /** From the type of that name, or else from what is read from variables of that name. */
  named(entity: string): Finding<FoundShape> | undefined;
  /** All that is known of it: its type, its table in the database, and what is read from variables of that name. */
  allOf(entity: string): Finding<FoundShape>[];
  /** The things that a file names in a string such as `'contacts'`. */
  mentionedIn(file: string): string[];
}

const GETTER = /^(get|fetch)[A-Z]/;
const PAYLOAD = /^(data|results?|items|rows|list|records|docs|content|payload)$/;
const MAX_VARIABLES = 200;

export function openThings(reader: Reader, prisma: PrismaSchema & { files: string[] }): Things {
  const { code, shapes } = reader;
  const types = new Map<string | undefined, (typeof code.types)[number][]>();
  const mentions = new Map<string, Set<string>>();
  const known = new Map<string, Finding<FoundShape> | undefined>();
  const used = new Map<string, Finding<FoundShape> | undefined>();
  for (const type of code.types)
    if (!/(Props|State|Form|Fields?|Query|Payload|Response|Result|List)$/.test(nameOf(type)))
      memo(types, entityOf(nameOf(type)), () => []).push(type);
  for (const node of code.strings) {
    const words = /^[\w/-]{3,60}$/.test(node.text)
      ? node.text.split('/').filter((word) => /^[a-z]/.test(word) && /[/_]|s$/.test(node.text))
      : [];
    for (const entity of words.map(entityOf))
      if (entity && (types.has(entity) || /^\/?[\w/-]*s\/?$/.test(node.text)))
        memo(mentions, fileOf(node), () => new Set()).add(entity);
  }

  const getters = new Map<string, ast.CallExpression[]>();
  for (const call of code.calls) {
    const entity =
      GETTER.test(calleeName(call)) && ast.isAwaitExpression(call.parent) ? entityOf(calleeName(call)) : undefined;
    if (!entity || reader.origins.functionOf({ node: call.expression, frames: [] })) continue;
    memo(getters, entity, () => []).push(call);
    memo(mentions, fileOf(call), () => new Set()).add(entity);
  }

  /** A package's client keeps its addresses to itself, but `await client.getOrder()` says what an order is. */
  function byGetter(entity: string): Finding<FoundShape> | undefined {
    for (const call of getters.get(entity) ?? []) {
      const slot = newSlot();
      const flow = follow(reader, ({ at }) => at(call, { slot, wraps: [MAYBE_DATA], frames: [] }));
      const finding = findingAt(call, slot, flow, {});
      const { shape } = finding.found;
      if (isThing(shape)) return finding;
    }
    return undefined;
  }

  function byType(entity: string): Finding<FoundShape> | undefined {
    // `Contact` before `ContactSummary`.
    for (const node of (types.get(entity) ?? []).toSorted(
      (a, b) => nameOf(a).length - nameOf(b).length || b.getWidth() - a.getWidth(),
    )) {
      const { shape, files } = shapes.ofType(code.program.checker.getTypeAtLocation(node.name));
      if (isThing(shape)) return { found: { shape, source: 'types', place: placeOf(node) }, needs: [], inputs: files };
    }
    return undefined;
  }

  function byUse(entity: string): Finding<FoundShape> | undefined {
    const name = entity.replace(/ (\w)/g, (_, first: string) => first.toUpperCase());
    const declares = (node: Node) =>
      ast.isVariableDeclaration(node) || ast.isParameterDeclaration(node) || ast.isBindingElement(node);
    const variables = code
      .named(name)
      .flatMap(({ parent }) => (declares(parent) && nameOf(parent) === name ? parent : []));
    const [first] = variables;
    if (!first) return undefined;
    const slot = newSlot(name);
    const flow = follow(
      reader,
      ({ bind }) => {
        for (const variable of variables.slice(0, MAX_VARIABLES)) bind(variable, { slot, wraps: [], frames: [] });
      },
      { readsTypes: variables.some(isTyped) },
    );
    const finding = findingAt(first, slot, flow, {});
    return isThing(finding.found.shape) ? finding : undefined;
  }

  function byModel(entity: string): Finding<FoundShape> | undefined {
    const model = [...prisma.models.keys()].find((name) => entityOf(name) === entity);
    if (model === undefined) return undefined;
    return { found: { shape: rowOfModel(prisma, model), source: 'types' }, needs: [], inputs: prisma.files };
  }

  const usesOf = (entity: string) => memo(used, entity, () => byUse(entity));
  return {
    named: (entity) =>
      memo(known, entity, () => byType(entity) ?? usesOf(entity) ?? byModel(entity) ?? byGetter(entity)),
    allOf: (entity) => [byType(entity), byModel(entity), usesOf(entity)].flatMap((finding) => finding ?? []),
    mentionedIn: (file) => [...(mentions.get(file) ?? [])],
  };
}

function isThing(shape: DataShape): boolean {
  return shape.kind === 'union' ? shape.options.every(isThing) : shape.kind === 'object' && !isBlank(shape);
}

/** An envelope, or what is said of many things, such as their statistics. */
function holdsThing({ fields }: ObjectShape, name: string): boolean {
  const keys = Object.keys(fields);
  if (keys.some((key) => /^_?id$/.test(key))) return false;
  return isPlural(wordsOf(name)) || keys.some((key) => PAYLOAD.test(key) || entityOf(key) === entityOf(name));
}

/** An object that was followed only part of the way also gets what the app knows of things of its name. */
function completed(shape: DataShape, name: string, things: Things, inputs: string[]): DataShape {
  const entity = entityOf(name);
  return (entity ? things.allOf(entity) : []).reduce((all, { found, inputs: files }) => {
    inputs.push(...files);
    return mergeShapes(all, found.shape);
  }, shape);
}

/** Where the way from a request to its readers was lost, the name of the thing fills the gap. */
export function withThings(shape: DataShape, name: string, things: Things, inputs: string[], depth = 0): DataShape {
  if (depth > 3) return shape;
  if (shape.kind === 'object' && !isBlank(shape)) {
    const fields = Object.entries(shape.fields).map(([key, field]) => {
      const isEnvelope = depth < 2 && PAYLOAD.test(key);
      const isOpen = isEnvelope || field.kind !== 'unknown' || /^(user|profile|currentUser|userInfo)$/.test(key);
      return [key, isOpen ? withThings(field, isEnvelope ? name : key, things, inputs, depth + 1) : field];
    });
    const own = { ...shape, fields: Object.fromEntries(fields) };
    return shape.open && !holdsThing(shape, name) ? completed(own, name, things, inputs) : own;
  }
  const item = shape.kind === 'list' ? shape.item : shape;
  if (shape.kind === 'list' && !isBlank(item))
    return { ...shape, item: withThings(item, singular(wordsOf(name)), things, inputs, depth + 1) };
  const entity =
    (item.kind === 'unknown' && !item.format && !item.values) || item.kind === 'object' ? entityOf(name) : undefined;
  const thing = entity ? things.named(entity) : undefined;
  if (!thing || !isBlank(item)) return shape;
  inputs.push(...thing.inputs);
  const isList = shape.kind === 'list' || (shape.kind === UNKNOWN.kind && !wordsOf(name).endsWith(entity ?? ''));
  return isList ? { kind: 'list', item: thing.found.shape } : thing.found.shape;
}
