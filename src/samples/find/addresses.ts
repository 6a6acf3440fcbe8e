import * as ast from 'typescript/ast';
import type { Frame, Origins } from '../code/origins.ts';
import { patternsOf, type OnOpen } from '../code/patterns.ts';
import { calleeName, constantOf, nameOf, receiverOf } from '../code/syntax.ts';

export interface Address {
  method: string;
  paths: string[];
  query: Record<string, string>;
}

export const VERB = /^\$?(get|post|put|patch|del|delete)(JSON|Json)?$|^(GET|POST|PUT|PATCH|DELETE)$/;
export const URL_KEYS = ['url', 'path', 'endpoint', 'uri'];

/** Shapes are published with the Storybook, and the address of a webhook or of a bot is its secret. */
const KEY_IN_PATH = /(?=[\w:-]*\d)(?=[\w:-]*[a-zA-Z]{2})[\w:-]{20,}/g;
const PLAIN_PARAMETER = /^(?!.*(key|token|secret|pass|auth|sig|appid|code))[^*=]+=[^*]{1,19}$/i;

/** The end of a path that a pattern for a whole address gives. Undefined when no part of it is known. */
export function pathOf(pattern: string): string | undefined {
  if (pattern === '/') return pattern;
  const path = pattern
    .replace(/[?#].*/s, '')
    .replace(/^(\w+:|\*:?)?\/\/[^/]*/, '')
    .replace(/\{\w+\}|(?<=\/):\w+/g, '*')
    .replace(KEY_IN_PATH, '*')
    .replace(/^[*/.]+/, '')
    .split('/')
    .filter(Boolean)
    .join('/');
  return /\p{L}/u.test(path) && !/\s/.test(path) ? `/${path}` : undefined;
}

/** Reads `get(url)`, `fetch(url, { method })`, `request(method, url)` and `request({ url, method })`. */
export function addressOf(origins: Origins, call: ast.CallExpression, frames: Frame[], onOpen?: OnOpen): Address {
  const args = [...call.arguments].slice(0, 3).map((node) => ({ node, frames }));
  const options = (keys: string[]) =>
    args.flatMap((arg) => keys.flatMap((key) => origins.member(arg, key, onOpen) ?? []))[0];
  const texts = args.slice(0, 1).flatMap((arg) => patternsOf(origins, arg, onOpen));
  const leading = texts.find((text) => /^(GET|POST|PUT|PATCH|DELETE)$/i.test(text));
  const verb = VERB.test(calleeName(call)) ? calleeName(call).replace(/^\$|json$/gi, '') : leading;
  const given = leading ? args[1] : texts.some(pathOf) ? args[0] : options(URL_KEYS);
  const urls = given ? patternsOf(origins, given, onOpen) : [];
  const option = verb ? undefined : options(['method']);
  const methods = option ? patternsOf(origins, option, onOpen) : [verb ?? 'GET'];
  const method = (methods.find((text) => text !== '*') ?? '*').toUpperCase().replace(/^DEL$/, 'DELETE');
  const [base = ''] = baseOf(origins, call, frames);
  const query = queryOf(origins, urls[0] ?? '', frames[0]?.args ?? call.arguments);
  return {
    method,
    query,
    paths: [
      ...new Set(
        urls.flatMap((url) => (url === '/' && pathOf(`${base}/`)) || (pathOf(url) ?? pathOf(`${base}/${url}`) ?? [])),
      ),
    ],
  };
}

/** The constant parameters: those of the address, and those under `params` in the outermost call. */
function queryOf(origins: Origins, url: string, args: readonly ast.Node[]): Record<string, string> {
  const written = [...new URLSearchParams(/\?(.*)/s.exec(url)?.[1])];
  const params = [...args].map((node) => origins.member({ node, frames: [] }, 'params')?.node).find(Boolean);
  const given = (params && ast.isObjectLiteralExpression(params) ? [...params.properties] : []).map((property) => {
    const value = ast.isPropertyAssignment(property) ? constantOf(property.initializer) : undefined;
    return [nameOf(property), String(value ?? '*')] as const;
  });
  return Object.fromEntries([...written, ...given].filter(([name, value]) => PLAIN_PARAMETER.test(`${name}=${value}`)));
}

/** A client made for one resource is asked for `/` and `/7`. */
function baseOf(origins: Origins, call: ast.CallExpression, frames: Frame[]): string[] {
  const client = origins.of({ node: receiverOf(call) ?? call.expression, frames });
  const options = client && ast.isCallExpression(client.node) ? client.node.arguments[0] : undefined;
  const base = client && options && origins.member({ node: options, frames: client.frames }, 'baseURL');
  return base ? patternsOf(origins, base).filter((text) => !/\/(api|v\d+)\/?$/.test(text)) : [];
}
