// Requests that a library makes from a description, with no call to a client in the app's code.
import * as ast from 'typescript/ast';
import type { CallExpression, Node } from 'typescript/ast';
import { pascalCase } from '../../catalog/naming.ts';
import type { RequestShape } from '../../catalog/samples.ts';
import { patternsOf } from '../code/patterns.ts';
import { calleeName, constantOf, nameOf, receiverOf, returnsOf } from '../code/syntax.ts';
import { ITEM, RESULT, wrapped, type Reader } from '../flow/flow.ts';
import { follow } from '../flow/follow.ts';
import { newSlot } from '../flow/slot.ts';
import { noteShapeOf } from '../flow/typed.ts';
import { pathOf } from './addresses.ts';
import { filesOf, findAtEach, findingAt, placeOf, type Finding } from './finding.ts';

type Found = Finding<RequestShape>[];

export function findEndpoints(reader: Reader): Found {
  const atCalls = (names: string[], find: (reader: Reader, call: CallExpression) => Found) =>
    findAtEach(reader, names.flatMap(reader.code.callsNamed), (call) => find(reader, call));
  return [
    ...atCalls(['query', 'mutation'], rtkEndpoint),
    ...atCalls([...WRAPS.keys()], procedure),
    ...atCalls([...WRAPS.keys()], operation),
    ...atCalls(['from', 'rpc'], table),
    ...generatedOperations(reader),
  ];
}

function resultOf(reader: Reader, call: Node, wraps: string[], method: string, path: string): Found {
  const slot = newSlot();
  const flow = follow(reader, ({ at }) => at(call, { slot, wraps, frames: [] }));
  return [findingAt(call, slot, flow, { method, path })];
}

/** RTK Query's `getPosts: build.query({ query })`, which is read through `useGetPostsQuery`. */
function rtkEndpoint(reader: Reader, call: CallExpression): Found {
  const { code, origins } = reader;
  const [options] = call.arguments;
  if (!options || !ast.isPropertyAssignment(call.parent)) return [];
  const member = (name: string) => origins.member({ node: options, frames: [] }, name)?.node;
  const query = member('query');
  const fn = query && origins.functionOf({ node: query, frames: [] })?.fn;
  const returned = fn && returnsOf(fn)[0];
  if (!returned) return [];
  const asked = { node: returned, frames: [] };
  const verb = origins.member(asked, 'method');
  const method = (verb ? String(patternsOf(origins, verb)[0]) : 'GET').toUpperCase();
  const name = pascalCase(nameOf(call.parent));
  const hooks = code.callsNamed(`use${name}Query`);
  const lazy = [`useLazy${name}Query`, `use${name}Mutation`].flatMap(code.callsNamed);
  const value = { slot: newSlot(), wraps: [], frames: [] };
  const flow = follow(reader, (started) => {
    const transform = member('transformResponse');
    const [type] = transform ? [] : (call.typeArguments ?? []);
    if (type) noteShapeOf(started, code.program.checker.getTypeFromTypeNode(type), value);
    for (const hook of hooks)
      if (!started.enter(transform, 0, value, { call: hook, wrap: 'data' })) started.at(hook, wrapped(value, 'data'));
    for (const hook of transform ? [] : lazy) {
      started.at(hook, wrapped(value, '1', 'data'));
      started.at(hook, wrapped(value, '0', RESULT, 'data'));
    }
  });
  const users = filesOf([
    ...hooks,
    ...lazy,
    ...code.named(nameOf(call.parent)).filter(({ parent }) => parent !== call.parent),
  ]);
  return patternsOf(origins, origins.member(asked, 'url') ?? asked)
    .flatMap((url) => pathOf(url) ?? [])
    .map((path) => ({
      ...findingAt(call, value.slot, flow, { method, path }),
      ...(users.length > 0 && { needs: [users] }),
    }));
}

/** Where the calls of tRPC's and GraphQL's clients have the data. */
const WRAPS = new Map([
  ['useQuery', ['data']],
  ['useSuspenseQuery', ['data']],
  ['useLazyQuery', ['1', 'data']],
  ['useInfiniteQuery', ['data', 'pages', ITEM]],
  ['useMutation', ['data']],
  ['queryOptions', ['queryFn', RESULT]],
  ['query', []],
  ['mutate', []],
  ['request', []],
]);

/** `trpc.post.list.useQuery()` */
function procedure(reader: Reader, call: CallExpression): Found {
  const names: string[] = [];
  let node = receiverOf(call);
  for (; node && ast.isPropertyAccessExpression(node); node = node.expression) names.unshift(node.name.text);
  if (names.length === 0 || !/trpc|^(api|client)$/i.test(nameOf(node)) || names[0] === 'endpoints') return [];
  const name = calleeName(call);
  const wraps = name === 'useSuspenseQuery' ? ['0'] : (WRAPS.get(name) ?? []);
  return resultOf(reader, call, wraps, /mutat/i.test(name) ? 'mutation' : 'query', names.join('.'));
}

/** `useQuery(gql`query Posts { … }`)` */
function operation(reader: Reader, call: CallExpression): Found {
  const { origins } = reader;
  const args = [...call.arguments].slice(0, 2).map((node) => ({ node, frames: [] }));
  const option = args.map((arg) => origins.member(arg, 'query')).find(Boolean);
  const texts = (option ? [option] : args).flatMap((arg) => patternsOf(origins, arg));
  const [, kind, name] = texts.map((text) => /(?:^|[}*])\s*(query|mutation)\s+(\w+)/.exec(text)).find(Boolean) ?? [];
  if (!kind || !name) return [];
  const callee = calleeName(call);
  // urql takes an object and gives a pair.
  const isPair = callee === 'useQuery' && option;
  const wraps = isPair
    ? ['0', 'data']
    : callee === 'useMutation'
      ? ['1', 'data']
      : /^(query|mutate)$/.test(callee)
        ? ['data']
        : WRAPS.get(callee);
  return resultOf(reader, call, wraps ?? [], kind, name);
}

/** GraphQL Code Generator names the result of `query Posts` `PostsQuery`. */
function generatedOperations({ code, shapes }: Reader): Found {
  const names = new Set(code.types.map(nameOf));
  return code.types.flatMap((node) => {
    const [, path, kind] = /^(\w+)(Query|Mutation)$/.exec(nameOf(node)) ?? [];
    if (!path || !kind || !names.has(`${path}${kind}Variables`)) return [];
    const { shape, files } = shapes.ofType(code.program.checker.getTypeAtLocation(node.name));
    const found = { method: kind.toLowerCase(), path, shape, source: 'types', place: placeOf(node) } as const;
    const mentions = ['', 'Lazy', 'Suspense'].map((form) => `use${path}${form}${kind}`).concat(`${path}Document`);
    const users = filesOf(mentions.flatMap(code.named)).filter((file) => !files.includes(file));
    return [{ found, inputs: files, needs: users.length > 0 ? [users] : [] }];
  });
}

/** Supabase's `from('posts').select()` and `rpc('search')`. */
function table(reader: Reader, call: CallExpression): Found {
  const name = call.arguments[0] && constantOf(call.arguments[0]);
  const isFunction = calleeName(call) === 'rpc';
  if (typeof name !== 'string' || (!isFunction && nameOf(call.parent) !== 'select')) return [];
  let last: Node = call;
  const continues = ({ parent }: Node) => ast.isPropertyAccessExpression(parent) && ast.isCallExpression(parent.parent);
  while (continues(last) && !/^(then|catch)$/.test(nameOf(last.parent))) last = last.parent.parent;
  if (isFunction) return resultOf(reader, last, ['data'], '*', `/rpc/${name}`);
  const isOne = /\.(single|maybeSingle)\b/.test(last.getText());
  return resultOf(reader, last, ['data'], 'GET', `/${name}`).map(({ found, ...rest }) => ({
    ...rest,
    found: isOne ? { ...found, shape: { kind: 'list', item: found.shape } } : found,
  }));
}
