import type { CallExpression, Node } from 'oxc-parser';
import { quote } from '../../catalog/code.ts';
import { calleeName, isFunction } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';
import { RUNTIME, type Cuts } from './cuts.ts';

export function hasDirective(body: Node[], directive: string): boolean {
  return body.some((node) => node.type === 'ExpressionStatement' && node.directive === directive);
}

/** Cuts the server code that stands amid a module's own: `'use server'` functions, and those of TanStack Start. */
export function cutServerFunctions(cuts: Cuts, file: string, usesStart: boolean): void {
  walk(cuts.file.program, (node, parent) => {
    const id = [node, parent].map((owner) => owner && 'id' in owner && owner.id).find(Boolean);
    const name = id && id.type === 'Identifier' ? id.name : 'action';
    const standIn = `${RUNTIME}.serverAction(${quote(name)}, ${quote(file)})`;
    if (isFunction(node) && node.body?.type === 'BlockStatement' && hasDirective(node.body.body, 'use server')) {
      if (node.type === 'ArrowFunctionExpression') cuts.replace(node, standIn);
      else cuts.replace(node.body, `{ return ${standIn}(...arguments); }`);
      // So that a `serverData` key of this name is known before the first call.
      cuts.append(`${standIn};`);
    } else if (usesStart && node.type === 'CallExpression') cutStartCall(cuts, node, standIn);
    return !cuts.covers(node);
  });
}

function cutStartCall(cuts: Cuts, call: CallExpression, standIn: string): void {
  const chain = chainOf(call);
  const first = calleeName((chain.at(-1) ?? call).callee) ?? '';
  const step = (name: string) => chain.find(({ callee }) => calleeName(callee) === name);
  const keepArgument = (owner: CallExpression | undefined): void => {
    const [argument] = owner?.arguments ?? [];
    if (!argument) return cuts.replace(call, '(() => undefined)');
    cuts.replace({ start: call.start, end: argument.start }, '(');
    cuts.replace({ start: argument.end, end: call.end }, ')');
  };
  // A server function may also be built from one that another file has begun.
  const isHandler = calleeName(call.callee) === 'handler' && /fn$/i.test(cuts.textOf(call).replace(/\W[^]*/, ''));
  if (isHandler || /^(createServerFn|createServerOnlyFn|createMiddleware)$/.test(first)) cuts.replace(call, standIn);
  else if (first === 'createIsomorphicFn') keepArgument(step('client'));
  else if (/^(useServerFn|createClientOnlyFn)$/.test(first) && chain.length === 1) keepArgument(call);
  else if (call.callee.type === 'CallExpression' && calleeName(call.callee.callee) === 'createFileRoute') {
    const [options] = call.arguments;
    for (const item of options?.type === 'ObjectExpression' ? options.properties : [])
      if (item.type === 'Property' && calleeName(item.key) === 'server') cuts.replace(item, 'server: undefined');
  }
}

/** `a().b().c()` from the last call back to the first. */
function chainOf(call: CallExpression): CallExpression[] {
  const inner = call.callee.type === 'MemberExpression' ? call.callee.object : undefined;
  return inner?.type === 'CallExpression' ? [call, ...chainOf(inner)] : [call];
}
