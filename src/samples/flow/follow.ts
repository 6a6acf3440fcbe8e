import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { memo } from '../../source/memo.ts';
import { around, fileOf, innerOf, isFn, isWithin, nameOf, type Fn } from '../code/syntax.ts';
import { hasGaps } from '../merge-shapes.ts';
import { passAsArgument } from './arguments.ts';
import { passAsProp } from './components.ts';
import { isBare, itemOf, propertyOf, RESULT, unwrapped, wrapped, type Flow, type Reader, type Value } from './flow.ts';
import { elementsOf } from './keys.ts';
import { passToLoaderData, passToRoute } from './loaders.ts';
import { callMethod } from './methods.ts';
import { typeOf } from './slot.ts';
import { assign, escape } from './stores.ts';
import { noteType } from './typed.ts';
import { noteDefault, noteUse } from './uses.ts';

const { EqualsToken, BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken } = ast.SyntaxKind;
const MAX_WRAPS = 6;
const MAX_FRAMES = 12;

export interface FollowOptions {
  steps?: number;
  readsTypes?: boolean;
}

/**
 * Follows a value from where `start` puts it to every place that reads it, nearest first, and notes in its slots what
 * types and uses give away. It stops where a type has said all.
 */
export function follow(
  reader: Reader,
  start: (flow: Flow) => void,
  options: FollowOptions = {},
): Flow & { reached: Set<Node> } {
  const { steps = 3000, readsTypes = true } = options;
  const queue: [Node, Value][] = [];
  const seen = new Map<Node, Value[]>();

  function isNew(node: Node, value: Value): boolean {
    const known = memo(seen, node, () => []);
    const isSame = ({ slot, wraps, frames }: Value) =>
      slot === value.slot && String(wraps) === String(value.wraps) && frames.at(-1)?.call === value.frames.at(-1)?.call;
    // Code that walks a tree comes back to the same place with ever deeper slots.
    const isRecursion = ({ slot }: Value) =>
      [value.slot.parent, value.slot.parent?.parent].includes(slot) && slot.name === value.slot.name;
    if (value.wraps.length > MAX_WRAPS || value.frames.length > MAX_FRAMES) return false;
    return !known.some((other) => isSame(other) || isRecursion(other)) && known.push(value) > 0;
  }

  const flow: Flow = {
    ...reader,
    files: new Set(),
    at(node, value) {
      if (value && isNew(node, value)) queue.push([node, value]);
    },
    bind(declaration, value, within) {
      if (!declaration || !value || (!within && !isNew(declaration, value))) return;
      const { name, initializer } = declaration as { name?: Node; initializer?: Node };
      if (name && readsTypes && !ast.isFunctionDeclaration(declaration)) noteType(flow, name, value);
      if (initializer && !ast.isVariableDeclaration(declaration)) noteDefault(initializer, value);
      if (!name || !ast.isBindingPattern(name)) {
        for (const node of reader.code.referencesTo(declaration))
          if (!within || isWithin(node, within)) flow.at(node, value);
        return;
      }
      [...name.elements].forEach((element, index) => {
        if (!ast.isBindingElement(element) || !element.name) return;
        const key = ast.isArrayBindingPattern(name) ? String(index) : nameOf(element.propertyName ?? element.name);
        flow.bind(element, element.dotDotDotToken ? value : key ? propertyOf(value, key) : undefined, within);
      });
    },
    enter(callback, index, value, result = {}) {
      const found = callback && value && reader.origins.functionOf({ node: callback, frames: value.frames });
      if (!found) return false;
      const frames = [...new Set([...value.frames, ...found.frames])];
      const frame = { fn: found.fn, call: found.fn, args: [], ...result };
      const parameter = found.fn.parameters[index];
      if (!parameter?.dotDotDotToken) flow.bind(parameter, { ...value, frames: [...frames, frame] });
      return true;
    },
  };

  start(flow);
  for (const [index, [node, value]] of queue.entries()) {
    if (index > steps) break;
    if (readsTypes) noteType(flow, node, value);
    noteUse(flow, node, value);
    const typed = typeOf(value.slot);
    if (!typed || hasGaps(typed)) step(flow, node, value);
  }
  return Object.assign(flow, { reached: new Set(seen.keys()) });
}

/** Where the value of `node` goes next. */
function step(flow: Flow, node: Node, value: Value): void {
  const { parent } = node;
  if (!parent) return;
  if (innerOf(parent) === node) flow.at(parent, value);
  else if (ast.isPropertyAccessExpression(parent)) {
    const call = parent.parent;
    const isCalled = ast.isCallExpression(call) && call.expression === parent;
    if (isCalled && value.wraps[0] !== parent.name.text) callMethod(flow, call, value);
    else flow.at(parent, propertyOf(value, parent.name.text));
  } else if (ast.isElementAccessExpression(parent) && parent.expression === node) {
    for (const part of elementsOf(flow, value, parent.argumentExpression)) flow.at(parent, part);
  } else if (ast.isCallExpression(parent) || ast.isNewExpression(parent)) {
    if (parent.expression !== node) passAsArgument(flow, parent, node, value);
    else if (value.wraps[0] === RESULT) flow.at(parent, unwrapped(value));
  } else if (ast.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const isRight = parent.right === node;
    if (kind === EqualsToken && isRight) assign(flow, parent.left, value);
    if (kind === BarBarToken || kind === QuestionQuestionToken || (kind === AmpersandAmpersandToken && isRight))
      flow.at(parent, value);
  } else if (ast.isConditionalExpression(parent)) {
    if (parent.condition !== node) flow.at(parent, value);
  } else if (ast.isReturnStatement(parent)) giveBack(flow, around(parent, isFn), value);
  else if (ast.isArrowFunction(parent)) giveBack(flow, parent, value);
  else if (ast.isForOfStatement(parent)) {
    if (ast.isVariableDeclarationList(parent.initializer)) flow.bind(parent.initializer.declarations[0], itemOf(value));
  } else if (ast.isVariableDeclaration(parent) || ast.isPropertyDeclaration(parent) || ast.isExportAssignment(parent))
    flow.bind(parent, value);
  else putInside(flow, node, value);
}

function putInside(flow: Flow, node: Node, value: Value): void {
  const { parent } = node;
  if (ast.isPropertyAssignment(parent) || ast.isShorthandPropertyAssignment(parent) || ast.isJsxAttribute(parent)) {
    if (nameOf(parent) === 'loader' && value.wraps[0] === RESULT) passToRoute(flow, parent.parent, unwrapped(value));
    if (nameOf(parent)) flow.at(parent.parent, wrapped(value, nameOf(parent)));
  } else if (ast.isSpreadAssignment(parent) || ast.isJsxSpreadAttribute(parent)) flow.at(parent.parent, value);
  else if (ast.isSpreadElement(parent)) {
    if (isBare(value)) value.slot.signs.add('list');
    if (ast.isArrayLiteralExpression(parent.parent)) flow.at(parent.parent, value);
  } else if (ast.isArrayLiteralExpression(parent))
    flow.at(parent, wrapped(value, String([...parent.elements].findIndex((element) => element === node))));
  else if (ast.isJsxOpeningLikeElement(parent) && parent.attributes === node) passAsProp(flow, parent, value);
}

function giveBack(flow: Flow, fn: Fn | undefined, value: Value): void {
  if (!fn) return;
  const frame = value.frames.findLast((candidate) => candidate.fn === fn);
  const outside = { ...value, frames: value.frames.filter((other) => other !== frame) };
  const callers = frame ? [frame] : flow.origins.callersOf(fn);
  for (const { call, wrap } of callers) if (call !== fn) flow.at(call, wrap ? wrapped(outside, wrap) : outside);
  if (frame && frame.call !== fn) return;
  if (/^(client)?loader$/i.test(nameOf(fn) || nameOf(fn.parent))) passToLoaderData(flow, fileOf(fn), outside);
  if (ast.isGetAccessorDeclaration(fn)) return flow.bind(fn, outside);
  // A reducer has no caller in the app: what it returns is the state.
  if (nameOf(fn.parameters[0]) === 'state' && fn.parameters.length === 2) return escape(flow, fn, outside);
  if (ast.isFunctionDeclaration(fn) || ast.isClassLikeDeclaration(fn.parent)) flow.bind(fn, wrapped(outside, RESULT));
  else if (ast.isMethodDeclaration(fn)) flow.at(fn.parent, wrapped(outside, nameOf(fn), RESULT));
  else flow.at(fn, wrapped(outside, RESULT));
}
