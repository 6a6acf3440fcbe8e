import * as ast from 'typescript/ast';
import type { CallExpression, Node } from 'typescript/ast';
import type { RequestShape } from '../../catalog/samples.ts';
import { memo } from '../../source/memo.ts';
import { SWR_HOOK } from '../code/origins.ts';
import { forEachCaller } from '../code/patterns.ts';
import {
  around,
  bare,
  calleeName,
  constantOf,
  fileOf,
  isFn,
  nameOf,
  receiverOf,
  returnsOf,
  type Fn,
} from '../code/syntax.ts';
import { RESPONSE, wrapped, type Flow, type Reader, type Value } from '../flow/flow.ts';
import { follow } from '../flow/follow.ts';
import { newSlot } from '../flow/slot.ts';
import { settled, wrapOfResult } from '../flow/typed.ts';
import { addressOf, URL_KEYS, VERB, type Address } from './addresses.ts';
import { filesOf, findAtEach, findingAt, type Finding } from './finding.ts';

/** A request, and the outermost call that makes it. */
type Site = [Node, Finding<RequestShape>];

const CLIENT = /^(\$?fetch|ofetch|axios|ky|wretch|ajax|request|useFetch|useAxios)$/i;
const MAY_REQUEST = /fetch|request|api|http|client|query|load|call|send/i;
const NO_CLIENT =
  /params|headers|cookie|storage|cache|formData|^(_|lodash|Reflect|form|router|app|server|searchP\w+|\w*[mM]ap)$/i;
/** A module with more requests than this is a whole API, of which a screen needs only what it calls. */
const FEW_REQUESTS = 12;

/** Every HTTP request that the app's code spells out, with the shape that the code expects of its answer. */
export function findRequests(reader: Reader): Finding<RequestShape>[] {
  const { code, origins } = reader;
  const covered = new Set<Node>();
  const interceptors = code.callsNamed('use').filter((call) => nameOf(receiverOf(call)) === 'response');
  const isOwn = (call: CallExpression) => origins.functionOf({ node: call.expression, frames: [] }) !== undefined;

  function read(call: CallExpression): Site[] {
    const wrap = wrapOf(reader, call);
    if (wrap === false) return [];
    const own = interceptorsOf(reader, call, interceptors);
    const leavesOn401 = own.some((use) => /\b401\b[^]*\blocation\.(href|assign|replace)/.test(use.getText()));
    const readings = forEachCaller<Address>(origins, (...where) => addressOf(origins, call, ...where));
    return readings.flatMap(({ result: { method, paths, query }, frames }) => {
      if (paths.length === 0) return [];
      const slot = newSlot();
      const flow = follow(reader, (started) => start(started, call, { slot, wraps: wrap ? [wrap] : [], frames }, own));
      const outermost = frames[0]?.call ?? call;
      covered.add(call);
      for (const frame of frames) if (flow.reached.has(frame.call)) covered.add(frame.call);
      const extra = { method, ...(Object.keys(query).length > 0 && { query }), ...(leavesOn401 && { leavesOn401 }) };
      return paths.map((path): Site => [outermost, findingAt(outermost, slot, flow, { ...extra, path })]);
    });
  }

  const candidates = code.calls.filter(mayBeRequest);
  const direct = findAtEach(reader, candidates, (call) => {
    const isClient = CLIENT.test(calleeName(call)) || VERB.test(calleeName(call)) || isMadeByClient(reader, call);
    return isClient && !isOwn(call) ? read(call) : [];
  });
  // What is left goes through a wrapper that could not be followed, such as a generated client or a package's hook.
  const indirect = findAtEach(reader, candidates, (call) => {
    if (covered.has(call)) return [];
    const isWrapper =
      hasOwnAddress(reader, call) && (isOwn(call) || call.typeArguments !== undefined || namesApi(call));
    return isWrapper || SWR_HOOK.test(calleeName(call)) ? read(call) : [];
  });
  return narrowed(reader, [...direct, ...indirect]);
}

function namesApi(call: CallExpression): boolean {
  const [first] = call.arguments;
  return /^use[A-Z]/.test(calleeName(call)) && first !== undefined && String(constantOf(first)).startsWith('/api/');
}

function mayBeRequest(call: CallExpression): boolean {
  const name = calleeName(call);
  if (call.arguments.length === 0 || NO_CLIENT.test(nameOf(receiverOf(call)))) return false;
  return (
    namesApi(call) ||
    VERB.test(name) ||
    CLIENT.test(name) ||
    SWR_HOOK.test(name) ||
    MAY_REQUEST.test(name) ||
    /instance|service/i.test(name)
  );
}

/** `const api = axios.create()`, then `api({ url })`. */
function isMadeByClient({ origins }: Reader, call: CallExpression): boolean {
  const made = origins.of({ node: call.expression, frames: [] })?.node;
  return made !== undefined && /^(create|extend)$/.test(calleeName(made));
}

function hasOwnAddress({ origins }: Reader, call: CallExpression): boolean {
  const hasKey = (node: Node) =>
    ast.isObjectLiteralExpression(node) && [...node.properties].some((key) => URL_KEYS.includes(nameOf(key)));
  const isPath = (node: Node) => /^['"`](\/|[\w-]+\/|\$\{[^}]*\}\/)/.test(node.getText());
  return (
    [...call.arguments].map(bare).some((node) => hasKey(node) || isPath(node)) &&
    addressOf(origins, call, []).paths.length > 0
  );
}

/** False when the call's result shows that it is no request, as that of `map.get(key)` does. */
function wrapOf(reader: Reader, call: CallExpression): string | undefined | false {
  const name = calleeName(call);
  if (name === 'fetch' && !receiverOf(call)) return RESPONSE;
  if (SWR_HOOK.test(name)) return 'data';
  const { checker, ts } = reader.code.program;
  const type = checker.getTypeAtLocation(call);
  const wrap = wrapOfResult(reader, settled(reader, type));
  if (type.flags & ts.TypeFlags.AnyOrUnknown) {
    if (/^superagent\b/.test(call.expression.getText())) return 'body';
    const looksLikeOne = /api|http|axios|client|request|instance|service|agent|fetch/i.test(call.expression.getText());
    return (looksLikeOne || /^['"`](\/|http|\$\{)/.test(call.arguments[0]?.getText() ?? '')) && wrap;
  }
  return wrap ?? (checker.getPropertyOfType(type, 'then') ? undefined : false);
}

function interceptorsOf({ origins }: Reader, call: CallExpression, all: CallExpression[]): CallExpression[] {
  const clientOf = (node: Node) => origins.of({ node, frames: [] })?.node ?? nameOf(node);
  const client = all.length > 0 && clientOf(receiverOf(call) ?? call.expression);
  return all.filter((use) => {
    let node: Node = use.expression;
    while (ast.isPropertyAccessExpression(node) && /^(use|response|interceptors)$/.test(node.name.text))
      node = node.expression;
    return clientOf(node) === client;
  });
}

function start(flow: Flow, call: CallExpression, value: Value, interceptors: CallExpression[]): void {
  const handlers = interceptors.flatMap((use) => use.arguments[0] ?? []);
  const changing = handlers.find((node) => {
    const fn = flow.origins.functionOf({ node, frames: [] })?.fn;
    return fn && /\.data\b|\{\s*data\b/.test(fn.getText()) && !passesOn(fn);
  });
  const response = wrapped({ ...value, wraps: [] }, 'data');
  if (!changing || !flow.enter(changing, 0, response, { call })) flow.at(call, value);
}

/** It gives back the response, and looks into it only to report a failure. */
function passesOn(fn: Fn): boolean {
  const name = nameOf(fn.parameters[0]);
  const same = (node: Node) => [name, `Promise.resolve(${name})`].includes(node.getText());
  const isFailure = (node: Node) => node.getText().startsWith('Promise.reject');
  const text = fn.getText();
  const readsBody = text.includes(`${name}.data =`) || /\bdata\??\.(code|success|status|ok)\b/.test(text);
  return !readsBody && returnsOf(fn).every((node) => same(node) || isFailure(node));
}

function narrowed({ code }: Reader, findings: Site[]): Finding<RequestShape>[] {
  const counts = new Map<string, Node[]>();
  for (const [node] of findings) memo(counts, fileOf(node), () => []).push(node);
  return findings.map(([node, finding]) => {
    if ((counts.get(fileOf(node))?.length ?? 0) <= FEW_REQUESTS) return finding;
    const fn = around(node, isFn);
    const holder = fn && (nameOf(fn) ? fn : fn.parent);
    const mentions = holder
      ? code
          .namesOf(holder)
          .flatMap(code.named)
          .filter(({ parent }) => parent !== holder)
      : [];
    return mentions.length > 0 ? { ...finding, needs: [...finding.needs, filesOf(mentions)] } : finding;
  });
}
