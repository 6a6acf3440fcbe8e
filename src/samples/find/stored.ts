import * as ast from 'typescript/ast';
import type { CallExpression, Node } from 'typescript/ast';
import { UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import { isSessionName, type StoredShape } from '../../catalog/samples.ts';
import { wordsOf } from '../../catalog/words.ts';
import type { Frame } from '../code/origins.ts';
import { forEachCaller, patternsOf } from '../code/patterns.ts';
import { calleeName, constantOf, fileOf, nameOf, receiverOf, returnsOf } from '../code/syntax.ts';
import { propertyOf, TEXT, wrapped, type Flow, type Reader, type Value } from '../flow/flow.ts';
import { follow } from '../flow/follow.ts';
import { newSlot } from '../flow/slot.ts';
import { escape } from '../flow/stores.ts';
import { noteShapeOf } from '../flow/typed.ts';
import { noteDefault } from '../flow/uses.ts';
import { findAtEach, findingAt, placeOf, type Finding } from './finding.ts';

type Found = Finding<StoredShape>[];

const isSession = (name: string) => isSessionName(wordsOf(name));
const areaOf = (text: string) =>
  /cookie/i.test(text)
    ? 'cookies'
    : /session_?Storage|storage\/session|storageSession/i.test(text)
      ? 'session'
      : 'local';

/** The stored values that make the app's session, and the shapes that it reads from them. */
export function findStored(reader: Reader): Found {
  const { callsNamed } = reader.code;
  const cookieReads = callsNamed('get').filter((call) => /cookie/i.test(nameOf(receiverOf(call))));
  const hooks = ['useLocalStorage', 'useSessionStorage', 'useLocalStorageState', 'atomWithStorage', 'useCookies'];
  const atEach = <At extends Node>(nodes: At[], find: (reader: Reader, node: At) => Found) =>
    findAtEach(reader, nodes, (node) => find(reader, node));
  return [
    ...atEach([...callsNamed('getItem'), ...callsNamed('getCookie'), ...cookieReads], read),
    ...atEach(['localStorage', 'sessionStorage'].flatMap(reader.code.named), property),
    ...reader.code.strings.flatMap(parsedCookie),
    ...atEach(hooks.flatMap(callsNamed), hook),
    ...atEach(callsNamed('persistReducer'), reduxPersist),
    ...atEach(callsNamed('persist'), zustand),
  ];
}

function read(reader: Reader, call: CallExpression): Found {
  const { origins } = reader;
  const [node] = call.arguments;
  if (!node) return [];
  const area = areaOf(call.expression.getText());
  return forEachCaller(origins, (frames, onOpen) => patternsOf(origins, { node, frames }, onOpen)).flatMap(
    ({ result, frames }) => result.filter(isSession).map((key) => textAt(reader, call, area, key, frames)),
  );
}

/** The `'token='` that an app looks for in `document.cookie`. */
function parsedCookie(node: Node & { text: string }): Found {
  const key = /^(?:; )?([\w-]+)=$/.exec(node.text)?.[1];
  if (!key || !isSession(key) || !node.getSourceFile().text.includes('document.cookie')) return [];
  const found = { area: 'cookies', key, form: 'text', shape: UNKNOWN, source: 'usage', place: placeOf(node) } as const;
  return [{ found, needs: [[fileOf(node)]], inputs: [] }];
}

/** `localStorage.user` */
function property(reader: Reader, area: Node): Found {
  const { parent } = nameOf(area.parent) === nameOf(area) ? area.parent : area;
  const key = ast.isElementAccessExpression(parent)
    ? constantAt(parent.argumentExpression)
    : ast.isPropertyAccessExpression(parent) && parent.name.text;
  return key && isSession(key) ? [textAt(reader, parent, areaOf(nameOf(area)), key, [])] : [];
}

function textAt(reader: Reader, node: Node, area: StoredShape['area'], key: string, frames: Frame[]): Found[number] {
  const slot = newSlot(key);
  const flow = follow(reader, ({ at }) => at(node, { slot, wraps: [TEXT], frames }));
  return findingAt(frames[0]?.call ?? node, slot, flow, { area, key, form: flow.decoded ?? 'text' } as const);
}

/** A library's hook, which keeps JSON under a key. */
function hook(reader: Reader, call: CallExpression): Found {
  const { origins } = reader;
  const [first] = call.arguments;
  if (!first || origins.functionOf({ node: call.expression, frames: [] })) return [];
  const given = { node: first, frames: [] };
  const area = areaOf(calleeName(call));
  return patternsOf(origins, origins.member(given, 'key') ?? given)
    .filter(isSession)
    .map((key) => {
      const value = { slot: newSlot(key), wraps: area === 'cookies' ? ['0', key] : ['0'], frames: [] };
      const flow = follow(reader, (started) => {
        const [type] = call.typeArguments ?? [];
        if (type && area !== 'cookies')
          noteShapeOf(started, reader.code.program.checker.getTypeFromTypeNode(type), value);
        started.at(call, value);
      });
      return findingAt(call, value.slot, flow, { area, key, form: area === 'cookies' ? 'text' : 'json' } as const);
    });
}

function option({ origins }: Reader, options: Node | undefined, name: string, frames: Frame[] = []): Node | undefined {
  return options && origins.member({ node: options, frames }, name)?.node;
}

function constantAt(node: Node | undefined): string | undefined {
  return node && constantOf(node)?.toString();
}

/** Reads a store's state from its type, or in JavaScript from its first value and from how each field is used. */
function noteState(flow: Flow, initial: Node, value: Value, only?: (name: string) => boolean): void {
  const { checker } = flow.code.program;
  const object = flow.origins.of({ node: initial, frames: [] })?.node;
  noteShapeOf(flow, checker.getTypeAtLocation(initial), value);
  for (const property of object && ast.isObjectLiteralExpression(object) ? object.properties : []) {
    const name = nameOf(property);
    const field = ast.isPropertyAssignment(property) && (only?.(name) ?? true) ? propertyOf(value, name) : undefined;
    if (!field || !ast.isPropertyAssignment(property)) continue;
    noteDefault(property.initializer, field);
    escape(flow, initial, wrapped(field, name));
  }
}

function reduxPersist(reader: Reader, call: CallExpression): Found {
  const [config, reducer] = call.arguments;
  const name = constantAt(option(reader, config, 'key'));
  if (!name || !reducer) return [];
  const listed = (list: string, slice: string) => option(reader, config, list)?.getText().includes(slice);
  const isKept = (slice: string) =>
    isSession(slice) && listed('whitelist', slice) !== false && !listed('blacklist', slice);
  const slices = reader.code.callsNamed('createSlice').flatMap(({ arguments: [options] }) => {
    const slice = constantAt(option(reader, options, 'name'));
    const written =
      options &&
      ast.isObjectLiteralExpression(options) &&
      [...options.properties].find((key) => nameOf(key) === 'initialState');
    const initial =
      written && (ast.isPropertyAssignment(written) ? written.initializer : (written as { name?: Node }).name);
    return slice && initial ? [{ slice: stateKeyOf(reader, slice), initial }] : [];
  });
  const value: Value = { slot: newSlot(name), wraps: [], frames: [] };
  const flow = follow(reader, (started) => {
    for (const { slice, initial } of slices) {
      const own = isSession(name)
        ? slice === name
          ? value
          : undefined
        : isKept(slice)
          ? propertyOf(value, slice)
          : undefined;
      if (own) noteState(started, initial, own);
    }
  });
  const key = `${constantAt(option(reader, config, 'keyPrefix')) ?? 'persist:'}${name}`;
  const version = Number(constantAt(option(reader, config, 'version')) ?? -1);
  const area = areaOf(
    /redux-persist\/\w+\/storage\/session/.exec(call.getSourceFile().text)?.[0] ??
      option(reader, config, 'storage')?.getText() ??
      '',
  );
  const finding = findingAt(call, value.slot, flow, { area, key, form: 'redux-persist', version } as const);
  return finding.found.shape.kind === 'object' ? [finding] : [];
}

/** `combineReducers({ auth: authReducer })` may call a slice by another name than its own. */
function stateKeyOf({ code }: Reader, slice: string): string {
  const keys = [`${slice}Reducer`, `${slice}Slice`].flatMap(code.named).flatMap(({ parent }) => {
    const property = ast.isPropertyAccessExpression(parent) && parent.name.text === 'reducer' ? parent.parent : parent;
    return ast.isPropertyAssignment(property) || ast.isShorthandPropertyAssignment(property) ? nameOf(property) : [];
  });
  return keys.find((key) => key && key !== 'reducer') ?? slice;
}

function zustand(reader: Reader, call: CallExpression): Found {
  const [creator, config] = call.arguments;
  const key = constantAt(option(reader, config, 'name'));
  const fn = creator && reader.origins.functionOf({ node: creator, frames: [] })?.fn;
  const initial = fn && returnsOf(fn)[0];
  if (!key || !initial) return [];
  const value: Value = { slot: newSlot(), wraps: [], frames: [] };
  const flow = follow(reader, (started) => {
    const { checker } = reader.code.program;
    const declared = ast.isExpression(initial) ? checker.getContextualType(initial) : undefined;
    if (declared) noteShapeOf(started, declared, value);
    noteState(started, initial, value);
  });
  const version = Number(constantAt(option(reader, config, 'version')) ?? 0);
  const finding = findingAt(call, value.slot, flow, {
    area: areaOf(config?.getText() ?? ''),
    key,
    form: 'zustand',
    version,
  } as const);
  const { shape } = finding.found;
  // The store keeps its own first value for each field that is left out.
  const isKept = ([name, field]: [string, DataShape]) =>
    !/^(set|log(in|out)$|clear|sign(In|Out)$)/.test(name) &&
    (isSession(name) || (isSession(key) && field.kind !== UNKNOWN.kind && field.kind !== 'boolean'));
  const fields = Object.entries(shape.kind === 'object' ? shape.fields : {}).filter(isKept);
  if (fields.length === 0) return [];
  return [{ ...finding, found: { ...finding.found, shape: { kind: 'object', fields: Object.fromEntries(fields) } } }];
}
