import { describe, expect, it } from 'vitest';
import { nextDocument } from '../../../src/shell/frameworks/next-document.ts';
import { parseSource } from '../../../src/source/source-file.ts';
import { openSources } from '../../../src/source/sources.ts';
import { withoutServerCode } from '../../../src/transform/server/without-server-code.ts';
import { importRequiredNavigation } from '../../../src/transform/server/next-requires.ts';
import { makeApp } from '../../support/apps.ts';

/** `route.tsx` is the app's one route module. */
function strip(router, source, file = 'route.tsx', dir = '/app') {
  const catalog = { screens: [], diagnostics: [], apps: [{ root: '.', routers: [router], routeFiles: ['route.tsx'] }] };
  const code = withoutServerCode({ dir, sources: openSources(dir), catalog }, source, `${dir}/${file}`);
  if (code !== undefined) expect(parseSource(file, code).error).toBeUndefined();
  return code;
}

const REMIX = 'react-router-framework';

describe('what is named SERVER goes, and what is named CLIENT stays on its line', () => {
  it.each([
    [
      'a function and its imports',
      REMIX,
      `import { db } from 'SERVER';\nexport async function loader() {\n  return db();\n}\nexport default () => 'CLIENT';`,
    ],
    [
      'helpers that only call each other',
      REMIX,
      `const a = () => b('SERVER');\nfunction b() { return a('SERVER') }\nexport const action = a;\nexport const handle = 'CLIENT';`,
    ],
    [
      'a helper that the component shares',
      REMIX,
      `const label = 'CLIENT';\nexport const loader = () => label + 'SERVER';\nexport default () => label;`,
    ],
    [
      'a loader named in a type',
      REMIX,
      `export const loader = () => 'SERVER';\ntype Data = typeof loader;\nexport default () => useLoaderData<typeof loader>('CLIENT');`,
    ],
    [
      'a local of the same name as an import',
      REMIX,
      `import { user } from 'SERVER';\nexport const loader = () => user;\nexport default ({ user }) => user + 'CLIENT';`,
    ],
    ['one declarator of several', REMIX, `export const loader = () => 'SERVER', handle = 'CLIENT';`],
    [
      'a destructured pair',
      REMIX,
      `import { make } from 'SERVER';\nexport const { loader, action } = make();\nexport const handle = 'CLIENT';`,
    ],
    [
      'a list of exports',
      REMIX,
      `const read = () => 'SERVER';\nconst meta = 'CLIENT';\nexport { read as loader, meta, read as action };`,
    ],
    ['re-exports', REMIX, `export { action, headers } from './SERVER';\nexport { loader, default } from './CLIENT';`],
    ['middleware', REMIX, `import { auth } from 'SERVER';\nimport 'CLIENT';\nexport const middleware = [auth];`],
    [
      'static props and paths',
      'next-pages',
      `import fs from 'SERVER';\nexport const getStaticPaths = () => fs;\nexport async function getStaticProps() { return fs }\nexport default () => 'CLIENT';`,
    ],
    [
      'an inline server action',
      'next-app',
      `import { db } from 'SERVER';\nexport default function Page() {\n  async function save() { 'use server'; db() }\n  const drop = async () => { 'use server'; db() };\n  return <form action={save} id="CLIENT" />;\n}`,
    ],
    [
      'middleware and one-sided functions of Start',
      'tanstack-file',
      `import { createMiddleware, createIsomorphicFn } from 'SERVER';\nexport const auth = createMiddleware().server(() => 'SERVER');\nexport const log = createIsomorphicFn().server(() => 'SERVER').client(() => 'CLIENT');`,
    ],
  ])('%s', (_, router, source) => {
    const code = strip(router, source);
    const lineOf = (text) => text.split('\n').findIndex((line) => line.includes('CLIENT'));
    expect(code).not.toContain('SERVER');
    expect(lineOf(code)).toBe(lineOf(source));
  });
});

it.each([
  ['named so', REMIX, 'db.server.ts', ''],
  ['in a .server folder', REMIX, '.server/db.ts', ''],
  ['marked server-only', 'next-app', 'db.ts', "import 'server-only';"],
  ['of server actions', 'next-app', 'db.ts', "'use server';"],
  ['that opens a database', 'next-app', 'db.ts', "import { PrismaClient } from './generated';"],
])('keeps only the export names of a module %s', (_, router, file, head) => {
  const code = strip(router, `${head}\nexport const db = 'SERVER';\nexport type Row = 1;\nexport default db;`, file);
  expect(code).not.toContain('SERVER');
  expect(code.match(/(?<= as )\w+(?= })/g)).toEqual(['db', 'default']);
});

it("gives a page Prisma's Decimal for browsers, and none of its runtime", () => {
  const page = (name) =>
    `import { ${name} } from '@prisma/client/runtime/client';\nexport const price = new ${name}(1);`;
  expect(strip('next-app', page('Decimal'), 'price.ts')).toContain("from '@prisma/client/runtime/index-browser'");
  expect(strip('next-app', page('Sql'), 'price.ts')).not.toContain("from '@prisma/client/runtime");
});

it("imports the router that a package's ES module requires, and leaves CommonJS alone", () => {
  const line = 'const { useParams } = require("next/navigation");';
  expect(importRequiredNavigation(`${line}\nexport { useParams };`)).toBe(
    "const { useParams } = __sfNextNavigation;\nexport { useParams };\nimport * as __sfNextNavigation from 'next/navigation';\n",
  );
  expect(importRequiredNavigation(`${line}\nexports.useParams = useParams;`)).toBeUndefined();
});

it('follows export * from a server module without loading its target', ({ onTestFinished }) => {
  const app = makeApp({ files: { 'users.ts': "export const findUser = () => 'SERVER';" } });
  onTestFinished(app.remove);
  const code = strip(REMIX, "export * from './users';", 'db.server.ts', app.dir);
  expect(code).toContain('as findUser');
  expect(code).not.toContain('./users');
});

it.each([
  ['exports of the same names outside a route', REMIX, "export const headers = { accept: 'text/html' };"],
  ["Prisma's enums", 'next-app', "import { Role } from '@prisma/client';\nexport const roles = [Role.admin];"],
  ['a client component', 'next-app', "'use client';\nexport const Save = async () => <p />;"],
  ['a file with a syntax error', REMIX, 'export const loader = ('],
])('leaves alone %s', (_, router, source) => {
  expect(strip(router, source, 'other.tsx')).toBeUndefined();
});

it("asks Vite for the address of a stylesheet that Remix's compiler would give", () => {
  const code = strip(REMIX, "import a from './a.css';\nimport b from './b.module.css';\nimport './c.css';");
  expect(code).toBe("import a from './a.css?url';\nimport b from './b.module.css';\nimport './c.css';");
});

it("reads the constants of Next's _document as HTML", () => {
  const source = `export default () => (
    <Html lang="de" className={font}>
      <Head><link rel="stylesheet" href={'/fonts.css'} /></Head>
      <body className='a "b"'><Main /><div id="modal" /></body>
    </Html>
  );`;
  expect(nextDocument(parseSource('_document.tsx', source))).toBe(
    '<html lang="de"><head><link rel="stylesheet" href="/fonts.css"></head><body class="a &quot;b&quot;"><div id="modal"></div></body></html>',
  );
});
