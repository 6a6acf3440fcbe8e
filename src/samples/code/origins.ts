import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { memo } from '../../source/memo.ts';
import type { Code } from './code-index.ts';
import { fieldOfInstance } from './instances.ts';
import {
  around,
  bare,
  calleeName,
  receiverOf,
  constantOf,
  innerOf,
  isFn,
  nameOf,
  returnsOf,
  soleChildOf,
  type Fn,
} from './syntax.ts';

/** One call of a function. It says what the parameters are, and where a result goes. */
export interface Frame {
  fn: Fn;
  call: Node;
  args: readonly Node[];
  /** What the caller puts around the result, as `map` puts it in a list. */
  wrap?: string;
}

/** An expression, and the calls that led to it. */
export interface Origin {
  node: Node;
  frames: Frame[];
}

/** Follows expressions back to where their values are written. Nothing is run. */
export interface Origins {
  /** `onOpen` hears of each function whose parameter was needed but that has no frame. */
  of(origin: Origin, onOpen?: (fn: Fn) => void): Origin | undefined;
  member(origin: Origin, name: string, onOpen?: (fn: Fn) => void): Origin | undefined;
  functionOf(origin: Origin): { fn: Fn; frames: Frame[] } | undefined;
  callersOf(fn: Fn): Frame[];
}

const MAX_STEPS = 300;
/** Library functions whose result stands for their first argument. */
const PASSES_ON =
  /^(action|useCallback|useEvent\w*|memo|forwardRef|observer|debounce|throttle|cache|flow|freeze|with[A-Z]\w+|)$/;
export const SWR_HOOK = /^useSWR(Immutable)?$/;

export function openOrigins(code: Code): Origins {
  const callers = new Map<Fn, Frame[]>();
  let steps = 0;
  let opened: ((fn: Fn) => void) | undefined;

  function resolve({ node: written, frames }: Origin): Origin | undefined {
    if (++steps > MAX_STEPS) return undefined;
    const node = bare(written);
    if (ast.isIdentifier(node)) return ofDeclaration(code.declarationOf(node), frames);
    if (ast.isPropertyAccessExpression(node)) {
      const own = ast.isThisExpression(node.expression)
        ? ownField(node, frames)
        : member({ node: node.expression, frames }, node.name.text);
      return own ?? ofDeclaration(code.declarationOf(node.name), frames);
    }
    if (ast.isElementAccessExpression(node)) {
      const key = constantOf(node.argumentExpression);
      return key === undefined ? undefined : member({ node: node.expression, frames }, String(key));
    }
    return (ast.isCallExpression(node) && resultOf(node, frames)) || { node, frames };
  }

  /** `this.path`, which may differ from one instance to the next. */
  function ownField(access: ast.PropertyAccessExpression, frames: Frame[]): Origin | undefined {
    const method = around(access, (node): node is Fn => isFn(node) && around(node, isFn) === undefined);
    const type = around(access, ast.isClassLikeDeclaration);
    if (!method || !type) return undefined;
    const call = frames.findLast(({ fn }) => fn === method)?.call;
    const receiver = call && ast.isCallExpression(call) ? receiverOf(call) : undefined;
    const made = receiver && resolve({ node: receiver, frames });
    const caller =
      receiver && ast.isThisExpression(receiver) ? around(receiver, ast.isClassLikeDeclaration) : undefined;
    const actual = made && ast.isNewExpression(made.node) ? code.declarationOf(made.node.expression) : caller;
    const field = fieldOfInstance(code, actual ?? type, access.name.text, made);
    const isDeclared = field && (ast.isPropertyDeclaration(field.node) || ast.isParameterDeclaration(field.node));
    if (!call) opened?.(method);
    return field && (isDeclared ? ofDeclaration(field.node, field.frames) : resolve(field));
  }

  /** Of `let url; if (…) url = …`, the last value. */
  function assignedTo(variable: Node): Node | undefined {
    const sets = code
      .referencesTo(variable)
      .map(({ parent }) => parent)
      .filter(ast.isBinaryExpression);
    return sets.findLast(
      ({ left, operatorToken }) =>
        operatorToken.kind === ast.SyntaxKind.EqualsToken && nameOf(left) === nameOf(variable),
    )?.right;
  }

  /** Only where there is one answer: a function with one `return`, or a wrapper. */
  function resultOf(call: ast.CallExpression, frames: Frame[]): Origin | undefined {
    const [first] = call.arguments;
    const name = calleeName(call);
    if (first && PASSES_ON.test(name)) return resolve({ node: first, frames });
    const callee = resolve({ node: name === 'useMemo' && first ? first : call.expression, frames });
    if (!callee || !isFn(callee.node)) return undefined;
    const [returned, ...others] = returnsOf(callee.node);
    const frame = { fn: callee.node, call, args: call.arguments };
    return returned && others.length === 0 ? resolve({ node: returned, frames: [...callee.frames, frame] }) : undefined;
  }

  function ofDeclaration(node: Node | undefined, frames: Frame[]): Origin | undefined {
    if (!node || ++steps > MAX_STEPS) return undefined;
    if (isFn(node)) return { node, frames };
    if (ast.isExportAssignment(node)) return resolve({ node: node.expression, frames });
    if (ast.isShorthandPropertyAssignment(node)) return resolve({ node: node.name, frames });
    const initializer =
      (node as { initializer?: Node }).initializer ?? (ast.isVariableDeclaration(node) ? assignedTo(node) : undefined);
    const initial = () => initializer && resolve({ node: initializer, frames });
    if (ast.isParameterDeclaration(node)) {
      const fn = node.parent;
      if (!isFn(fn)) return undefined;
      const frame = frames.findLast((candidate) => candidate.fn === fn);
      if (!frame) return void opened?.(fn);
      const argument = frame.args[fn.parameters.indexOf(node)];
      return argument ? resolve({ node: argument, frames: frames.filter((other) => other !== frame) }) : initial();
    }
    if (!ast.isBindingElement(node)) return initial();
    const whole = ofDeclaration(node.parent.parent, frames);
    if (!whole || node.dotDotDotToken) return whole;
    return member(whole, nameOf(node.propertyName ?? node.name)) ?? initial();
  }

  function member(origin: Origin, name: string): Origin | undefined {
    const object = resolve(origin);
    const type = object && ast.isNewExpression(object.node) ? code.declarationOf(object.node.expression) : undefined;
    const field = type && fieldOfInstance(code, type, name, object);
    if (field && ast.isExpression(field.node)) return resolve(field);
    if (!object || !(ast.isObjectLiteralExpression(object.node) || ast.isJsxAttributes(object.node))) return undefined;
    const child = name === 'children' && ast.isJsxAttributes(object.node) ? soleChildOf(object.node) : undefined;
    if (child) return resolve({ node: child, frames: object.frames });
    for (const property of [...object.node.properties].reverse()) {
      if (ast.isSpreadAssignment(property) || ast.isJsxSpreadAttribute(property)) {
        const spread = member({ node: property.expression, frames: object.frames }, name);
        if (spread) return spread;
      } else if (nameOf(property) === name) {
        // Written, but not known: still not the same as absent.
        return ofDeclaration(property, object.frames) ?? { node: property, frames: object.frames };
      }
    }
    return undefined;
  }

  function afresh<Result>(onOpen: typeof opened, find: () => Result): Result {
    [steps, opened] = [0, onOpen];
    return find();
  }

  /** The variable, property or export that holds a function, through wrappers such as `useCallback`. */
  function holderOf(fn: Fn): Node {
    if (!ast.isArrowFunction(fn) && !ast.isFunctionExpression(fn)) return fn;
    let node: Node = fn.parent;
    while (innerOf(node) || (ast.isCallExpression(node) && PASSES_ON.test(calleeName(node)))) node = node.parent;
    return node;
  }

  function findCallers(fn: Fn): Frame[] {
    const leadsHere = (node: Node | undefined) => node && origins.functionOf({ node, frames: [] })?.fn === fn;
    const holder = holderOf(fn);
    const calls =
      ast.isCallExpression(holder) || ast.isConstructorDeclaration(fn)
        ? []
        : code.namesOf(holder).flatMap(code.callsNamed);
    const fetching = ['useSWR', 'useSWRImmutable'].flatMap(code.callsNamed);
    return [
      ...calls.filter((call) => leadsHere(call.expression)).map((call) => ({ fn, call, args: call.arguments })),
      ...fetching
        .filter((call) => leadsHere(call.arguments[1]))
        .map((call) => ({ fn, call, args: call.arguments, wrap: 'data' })),
    ];
  }

  const origins: Origins = {
    of: (origin, onOpen) => afresh(onOpen, () => resolve(origin)),
    member: (origin, name, onOpen) => afresh(onOpen, () => member(origin, name)),
    functionOf(origin) {
      const found = origins.of(origin);
      return found && isFn(found.node) && found.node.body ? { fn: found.node, frames: found.frames } : undefined;
    },
    callersOf: (fn) => memo(callers, fn, () => findCallers(fn)),
  };
  return origins;
}
