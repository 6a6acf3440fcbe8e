import type { ImportDeclaration } from 'oxc-parser';
import { quote } from '../../catalog/code.ts';
import { parseText, type SourceFile } from '../../source/source-file.ts';
import type { Sources } from '../../source/sources.ts';
import { RUNTIME, RUNTIME_IMPORT, type Cuts } from './cuts.ts';

/** Imports that only mark a module or set up the server. */
export const MARKER = /^(server-only|@tanstack\/react-start\/server-only)$/;
const SET_UP = /^dotenv\/config$/;

/** These fail as they load in a browser. A module that uses them for a route handler may hold other things too. */
const NEXT_SERVER = /^next\/(server|og)(\.js)?$/;
/** What only tells Next.js when to render or to work. */
const SCHEDULES = /^(connection|(unstable_)?after)$/;

/** Server components may use these with no mark, and none of them can run in a browser. */
const NEEDS_NODE = new RegExp(
  `^(${[
    'node:(?!path|url|buffer|util|events|assert).*',
    '(fs|child_process|net|tls|dns|async_hooks|worker_threads)(/promises)?',
    'pg|postgres|mysql2(/.*)?|mongodb|mongoose|better-sqlite3|ioredis|redis|knex|sequelize|typeorm',
    'drizzle-orm/(node-postgres|postgres-js|mysql2|better-sqlite3|libsql|neon-.*|vercel-postgres|planetscale.*)',
    '@prisma/client/runtime/(client|library)(\\.js)?',
    '@prisma/adapter-.*|@libsql/client|@neondatabase/serverless|@planetscale/database|@vercel/(postgres|kv)',
    'bcrypt|argon2|nodemailer|resend|stripe|sharp|firebase-admin(/.*)?|payload',
    'next-auth(/next|/jwt|/providers/.*)?|better-auth|@clerk/nextjs/server|@tanstack/react-start/server',
    '@auth0/nextjs-auth0/server|@kinde-oss/kinde-auth-nextjs/server|@workos-inc/authkit-nextjs|lucia',
  ].join('|')})$`,
);

export function valueImportsOf({ program }: SourceFile): ImportDeclaration[] {
  return program.body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter(({ importKind }) => importKind !== 'type');
}

function valueNamesOf({ specifiers }: ImportDeclaration): string[] {
  const values = specifiers.filter((item) => item.type !== 'ImportSpecifier' || item.importKind !== 'type');
  return values.map(({ local }) => local.name);
}

/** Prisma has its `Decimal` in a module for browsers too. */
function isPrismaDecimal(from: string, name: string): boolean {
  return name === 'Decimal' && from.startsWith('@prisma/client/runtime/');
}

const importsOnlyDecimal = (node: ImportDeclaration) =>
  valueNamesOf(node).length > 0 && valueNamesOf(node).every((name) => isPrismaDecimal(node.source.value, name));

export function needsNode(node: ImportDeclaration): boolean {
  return (
    !importsOnlyDecimal(node) &&
    valueNamesOf(node).some((name) => name === 'PrismaClient' || NEEDS_NODE.test(node.source.value))
  );
}

/** Whether `cutServerImports` puts a stand-in in place of this import. */
export function isCutImport(from: string, name: string, hasServerComponents: boolean): boolean {
  if (NEXT_SERVER.test(from)) return !SCHEDULES.test(name);
  return hasServerComponents && !isPrismaDecimal(from, name) && (name === 'PrismaClient' || NEEDS_NODE.test(from));
}

/** The modules, and those of the project that they pass on with `export *`. */
export function withStarTargets(modules: SourceFile[], sources: Sources): SourceFile[] {
  const found = new Set(modules);
  for (const { path, program } of found) {
    for (const node of program.body) {
      const isStar = node.type === 'ExportAllDeclaration' && !node.exported;
      const target = isStar && sources.read(sources.resolve(node.source.value, path) ?? '');
      if (target) found.add(target);
    }
  }
  return [...found];
}

/** A module with the same exports and none of the code. */
export function standInModule(
  source: SourceFile,
  file: string,
  maker: 'serverAction' | 'serverValue',
  sources: Sources,
): string {
  const exportsOf = ({ path, text }: SourceFile) =>
    parseText(path, text).module.staticExports.flatMap(({ entries }) => entries.filter(({ isType }) => !isType));
  const main = exportsOf(source).find(
    ({ exportName }) => exportName.kind === 'Default' || exportName.name === 'default',
  );
  const defaultName = main?.localName.name ?? 'default';
  const named = withStarTargets([source], sources)
    .flatMap(exportsOf)
    .flatMap(({ exportName }) => exportName.name ?? []);
  const names = new Set([...named.filter((name) => name !== 'default'), ...(main ? ['default'] : [])]);
  const lines = [...names].map((name, index) => {
    const value = `${RUNTIME}.${maker}(${quote(name === 'default' ? defaultName : name)}, ${quote(file)})`;
    return `const value${index} = /* @__PURE__ */ ${value};\nexport { value${index} as ${/^[\w$]+$/.test(name) ? name : quote(name)} };`;
  });
  return [RUNTIME_IMPORT, ...lines, ''].join('\n');
}

/** In a module that has to run, the imports that cannot. */
export function cutServerImports(cuts: Cuts, hasServerComponents: boolean): void {
  for (const node of valueImportsOf(cuts.file)) {
    const from = node.source.value;
    if (MARKER.test(from) || SET_UP.test(from)) cuts.replace(node, ';');
    if (importsOnlyDecimal(node) && !cuts.covers(node))
      cuts.code.update(node.source.start, node.source.end, quote('@prisma/client/runtime/index-browser'));
    if (!NEXT_SERVER.test(from) && !(hasServerComponents && needsNode(node))) continue;
    const standIns = valueNamesOf(node).map((name) => {
      const isIdle = NEXT_SERVER.test(from) && SCHEDULES.test(name);
      return `const ${name} = ${isIdle ? 'async () => {}' : `${RUNTIME}.serverValue(${quote(name)}, ${quote(from)})`};`;
    });
    cuts.replace(node, standIns.join(' '));
  }
}
