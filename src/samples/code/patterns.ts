import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Frame, Origin, Origins } from './origins.ts';
import { bare, calleeName, constantOf, nameOf, receiverOf, returnsOf, type Fn } from './syntax.ts';

export type OnOpen = (fn: Fn) => void;

const { PlusToken, BarBarToken, QuestionQuestionToken } = ast.SyntaxKind;
const MAX_PATTERNS = 6;
const MAX_PARTS = 200;
const MAX_CALL_DEPTH = 5;
const MAX_CALLERS = 3000;

/** The texts that an expression may have, with `*` for each part that is only known at run time. */
export function patternsOf(origins: Origins, start: Origin, onOpen?: OnOpen): string[] {
  let parts = 0;
  const few = (patterns: string[]) => [...new Set(patterns)].slice(0, MAX_PATTERNS);
  const joined = (lists: string[][], gap = '') =>
    lists.reduce((all, next) => few(all.flatMap((left) => next.map((right) => left + gap + right))));

  function read(written: Node | undefined, outer: Frame[]): string[] {
    if (
      !written ||
      ++parts > MAX_PARTS ||
      /(^id|Id|ID|_id|[sS]lug)$/.test(ast.isStringLiteralLikeNode(written) ? '' : nameOf(written))
    )
      return ['*'];
    const origin = origins.of({ node: written, frames: outer }, onOpen);
    if (!origin) return ['*'];
    const { node, frames } = origin;
    const of = (part: Node | undefined) => read(part, frames);
    const constant = constantOf(node);
    if (constant !== undefined) return [String(constant)];
    if (ast.isTemplateExpression(node))
      return joined([
        [node.head.text],
        ...[...node.templateSpans].flatMap((span) => [of(span.expression), [span.literal.text]]),
      ]);
    if (ast.isTaggedTemplateExpression(node)) return of(node.template);
    if (ast.isConditionalExpression(node)) return few([...of(node.whenTrue), ...of(node.whenFalse)]);
    if (ast.isArrayLiteralExpression(node)) return of(node.elements[0]);
    if (ast.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind === PlusToken) return joined([of(node.left), of(node.right)]);
      if (kind === BarBarToken || kind === QuestionQuestionToken) return few([...of(node.left), ...of(node.right)]);
    }
    if (ast.isNewExpression(node) && /^(URL|Request)$/.test(calleeName(node))) return of(node.arguments?.[0]);
    if (!ast.isCallExpression(node)) return ['*'];
    const [name, receiver, args] = [calleeName(node), receiverOf(node), [...node.arguments]];
    const callee = origins.functionOf({ node: (name === 'useMemo' && args[0]) || node.expression, frames });
    if (callee) {
      const inner = [...callee.frames, { fn: callee.fn, call: node, args }];
      const returned = few(returnsOf(callee.fn).flatMap((result) => read(result, inner)));
      return returned.length > 0 ? returned : ['*'];
    }
    if (/^(toString|trim|replace|replaceAll|toUpperCase)$/.test(name)) return of(receiver);
    if (name === 'concat') return joined([receiver, ...args].map(of));
    const list = receiver && bare(receiver);
    const pieces = name === 'join' && list && ast.isArrayLiteralExpression(list) ? [...list.elements] : args;
    if (/^(url)?join(url|paths?)?$/i.test(name) && pieces.length > 0) return joined(pieces.map(of), '/');
    if (name === 'stringifyUrl' && args[0]) {
      const url = origins.member({ node: args[0], frames }, 'url', onOpen);
      return read(url?.node, url?.frames ?? []);
    }
    return /^(encodeURI|String|gql|graphql|generatePath|withQuery|urlcat|buildUrl)$/.test(name) ? of(args[0]) : ['*'];
  }

  return few(read(start.node, start.frames).map((pattern) => pattern.replace(/\*+/g, '*')));
}

export interface Reading<Result> {
  result: Result;
  frames: Frame[];
}

/**
 * Reads something that depends on parameters, such as the address in a shared `request(path)`, once for each chain of
 * callers that tells more about it.
 */
export function forEachCaller<Result>(
  origins: Origins,
  read: (frames: Frame[], onOpen: OnOpen) => Result,
): Reading<Result>[] {
  let count = 0;
  function expand(frames: Frame[]): Reading<Result>[] {
    const open: Fn[] = [];
    const own = { result: read(frames, (fn) => open.push(fn)), frames };
    if (frames.length >= MAX_CALL_DEPTH || ++count > MAX_CALLERS) return [own];
    for (const fn of new Set(open)) {
      if (frames.some((frame) => frame.fn === fn)) continue;
      const outer = origins.callersOf(fn).flatMap((frame) => expand([frame, ...frames]));
      if (outer.some(({ result }) => JSON.stringify(result) !== JSON.stringify(own.result))) return outer;
    }
    return [own];
  }
  return expand([]);
}
