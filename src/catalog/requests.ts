import { isRecord, parseJsonOr } from './data.ts';
import { hasTrpcPath, isBatch, proceduresOf, type Procedure } from './procedures.ts';

/** What a request asks for, as the keys of the `network` short form and of recordings spell it. */
export interface Call {
  method: string;
  url: URL;
  /** Parsed when it is JSON, else the text. */
  body: unknown;
  operation?: Operation;
  /** For tRPC, whose batches are asked one procedure at a time. Its answer may be the procedure's value alone. */
  procedure?: Procedure;
}

export interface Operation {
  /** Undefined for a persisted query, which comes without its text. */
  kind?: string;
  name: string;
  variables: Record<string, unknown>;
}

export function describeCall(method: string, address: string, text: string | undefined): Call {
  const url = new URL(address);
  const body = text ? parseJsonOr(text, text) : undefined;
  const fields = method === 'GET' ? Object.fromEntries(url.searchParams) : body;
  const [procedure, ...others] = proceduresOf(method, url, body);
  if (procedure && others.length === 0) return { method, url, body, procedure };
  return { method, url, body, operation: isRecord(fields) ? operationOf(fields) : undefined };
}

/** What a `query` or `mutation` key is compared with. A procedure's input stands for the variables. */
export function operationIn({ operation, procedure }: Call): Operation | undefined {
  return procedure ? { ...procedure, variables: isRecord(procedure.input) ? procedure.input : {} } : operation;
}

function operationOf({ query, operationName, variables, extensions }: Record<string, unknown>): Operation | undefined {
  const text = typeof query === 'string' ? query.replace(/#.*/g, '') : '';
  const defined = [...text.matchAll(/(?:^|})\s*(query|mutation)\s+(\w+)\s*[({@]/g)];
  const [, kind, definedName] = defined.find((match) => !operationName || match[2] === operationName) ?? [];
  const name = definedName ?? (extensions ? operationName : undefined);
  if (typeof name !== 'string') return undefined;
  const values = typeof variables === 'string' ? parseJsonOr(variables, {}) : variables;
  return { kind, name, variables: isRecord(values) ? values : {} };
}

/** `GET /api/cards/7` or `query GetUser`: a key that matches the call whatever its query string or variables. */
export function keyOf({ method, url, operation }: Call): string {
  if (operation) return `${operation.kind ?? 'query'} ${operation.name}`;
  return `${method} ${url.pathname.replaceAll('*', '%2A').replaceAll('/:', '/%3A')}`;
}

const STATIC_FILE =
  /\.(a?png|jpe?g|gif|webp|avif|svg|ico|bmp|woff2?|[ot]tf|eot|css|[cm]?js|map|wasm|mp[34]|webm|ogg|wav|vtt|glb|gltf|hdr|ktx2|riv|lottie|pbf)$/i;
const DATA_FILE =
  /\.(json5?|geojson|topojson|webmanifest|ya?ml|toml|xml|[ct]sv|txt|mdx?|html?|ftl|po|properties|pdf|xlsx?|bin|zip|gz)$/i;
const STATIC_HOST =
  /(^|\.)(jsdelivr\.net|unpkg\.com|esm\.sh|cdnjs\.cloudflare\.com|fonts\.(googleapis|gstatic)\.com|api\.(iconify\.design|simplesvg\.com|unisvg\.com)|lottie\.host)$/;
const TOOL_PATH =
  /^\/(@vite|@fs\/|@id\/|@react-refresh|node_modules\/|__(vite|webpack|open-in-editor|open-stack-frame|nextjs|screen-factory|storybook)|_next\/(static|image|webpack-hmr))|\/storybook-server-channel$|\.hot-update\./;

/** Traffic of the dev server, Storybook or Vitest, and addresses that never leave the page. */
export function isTooling(url: URL, pageUrl: URL): boolean {
  return !/^(http|ws)s?:$/.test(url.protocol) || (url.hostname === pageUrl.hostname && TOOL_PATH.test(url.pathname));
}

/** A file rather than an API: data formats count only when they come from the app's own public folder. */
export function isAsset({ method, url }: Pick<Call, 'method' | 'url'>, pageUrl: URL): boolean {
  if (method !== 'GET' && method !== 'HEAD') return false;
  if (STATIC_HOST.test(url.hostname)) return true;
  // A procedure's name may end as a file's does: `report.pdf`.
  if (hasTrpcPath(url) || isBatch(url)) return false;
  const folder = pageUrl.pathname.replace(/[^/]*$/, '');
  const isOwn = url.origin === pageUrl.origin;
  const path = isOwn && url.pathname.startsWith(folder) ? url.pathname.slice(folder.length - 1) : url.pathname;
  if (/\/api\//i.test(path)) return false;
  return STATIC_FILE.test(path) || (isOwn && DATA_FILE.test(path));
}
