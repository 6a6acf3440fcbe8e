import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { sampleOf } from '../../../src/runtime/samples/sample-of.ts';
import { parseSource } from '../../../src/source/source-file.ts';
import { openSources } from '../../../src/source/sources.ts';
import { openGuards } from '../../../src/transform/guards.ts';
import { withoutServerCode } from '../../../src/transform/server/without-server-code.ts';
import { makeApp } from '../../support/apps.ts';

const DB = "import postgres from 'postgres';\nexport const db: any = postgres();";

/** Gives a function that strips one of the files. `page.tsx` is the app's one route module. */
function appOf(files, { router = 'next-app', samples = false } = {}) {
  const { dir, remove } = makeApp({ files: { 'db.ts': DB, ...files } });
  onTestFinished(remove);
  const catalog = { screens: [], apps: [{ root: '.', routers: [router], routeFiles: ['page.tsx'] }] };
  const settings = { samples, file: Object.keys(files).find((name) => name.startsWith('config')) };
  const project = { dir, sources: openSources(dir), catalog, settings };
  return (file) => {
    const code = withoutServerCode(project, openGuards(files[file], file), join(dir, file)) ?? files[file];
    expect(parseSource(file, code).error).toBeUndefined();
    return code;
  };
}

describe('what leads to the server goes, and the rest of its module stays', () => {
  const stays = "\nexport const label = 'CLIENT';";
  it.each([
    ['a query, and its constant', "import { db } from './db';\nconst t = 'SERVER';\nexport const list = () => db(t);"],
    [
      'one behind a barrel and a cycle',
      "import { other } from './barrel';\nexport async function list() { return other('SERVER'); }",
    ],
    [
      'a default export',
      "import * as all from './db';\nexport default async function list() { return all.db('SERVER'); }",
    ],
    [
      'overloads',
      "import { db } from './db';\nexport function list(): 1;\nexport function list() { return db('SERVER'); }",
    ],
    ['a class', "import { db } from './db';\nexport class Store { list() { return db('SERVER'); } }"],
    ['a schema', "import { pgTable } from 'drizzle-orm/pg-core';\nexport const users = pgTable('SERVER');"],
    [
      'a token check',
      "import { jwtVerify } from 'jose';\nexport const check = cache(async (t) => jwtVerify(t, 'SERVER'));",
    ],
    ["a secret's fallback", "export const key = process.env.API_KEY || 'SERVER';"],
  ])('%s', (_, source) => {
    const code = appOf({
      'lib.ts': source + stays,
      'barrel.ts': "export * from './other';",
      'other.ts': "import { db } from './db';\nimport { list } from './lib';\nexport const other = () => db(list);",
    })('lib.ts');
    expect(code).not.toContain('SERVER');
    expect(code).toContain(stays);
  });

  it("cuts a page's own helper, and keeps its components", () => {
    const page = `import { db } from './db';\nasync function load() { return db('SERVER'); }
      const Count = async () => <b>{await db.count('CLIENT')}</b>;\nexport default async () => <Count of={await load()} />;`;
    const code = appOf({ 'page.tsx': page })('page.tsx');
    expect(code).not.toContain('SERVER');
    expect(code).toContain("db.count('CLIENT')");
  });

  it('leaves what a client component runs, and what only calls an action', () => {
    const files = {
      'claims.ts': "import { decodeJwt } from 'jose';\nexport const claims = (token) => decodeJwt(token);",
      'menu.tsx': "'use client';\nimport { claims } from './claims';\nexport const Menu = () => <p>{claims('')}</p>;",
      'actions.ts': "'use server';\nexport async function save() {}",
      'saving.ts': "import { save } from './actions';\nexport const saveTwice = async () => [save(), save()];",
    };
    expect(['claims.ts', 'saving.ts'].map(appOf(files))).toEqual([files['claims.ts'], files['saving.ts']]);
  });

  it.each([
    [false, true],
    [true, false],
  ])('with samples %s, a fetch with a secret runs: %s', (samples, runs) => {
    const lib = "export const list = async () => fetch('/list', { headers: { key: process.env.API_KEY } });";
    expect(appOf({ 'lib.ts': lib }, { samples })('lib.ts').includes('/list')).toBe(runs);
  });

  it.each([
    ['config.json', 'one.ts', '{ "serverData": { "db.note.all": [] } }'],
    ['config.ts', 'two.ts', "const answers = { 'db.note.all': [] };\nexport default { serverData: { ...answers } };"],
  ])('keeps a function in which a key of %s answers, and says so', (name, file, config) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const lib = "import { db } from './db';\nexport const list = async () => db.note.all();";
    expect(appOf({ [file]: lib, [name]: config })(file)).toBe(lib);
    expect(warn.mock.calls.join()).toMatch(/\.ts:2 {2}server-code-kept\n.*\n.*serverData: { list: … }/);
  });
});

describe('with samples', () => {
  /** The made-up value of each shape that the code carries, by the text before it. */
  function valuesIn(code) {
    const sites = [
      ...code.matchAll(
        /(?:server(?:Result|Callback)\((.*?), |serverExport\(.*?, |sample: )(['"])(\{\\?"shape.*?\})\2/g,
      ),
    ];
    return sites.map(([, call = 'export', , text]) => {
      const { shape, name } = JSON.parse(text.replaceAll('\\"', '"'));
      return [call, sampleOf(shape, { name })];
    });
  }
  const text = expect.any(String);

  it('gives a bound action the shape of its result', () => {
    const code = appOf(
      {
        'posts.server.ts': 'export const save = async (id: string) => ({ saved: true });',
        'page.tsx': `import { save } from './posts.server';
          export default function Page() { return <form action={save.bind(null, '1')} />; }`,
      },
      { samples: true },
    )('page.tsx');
    expect(valuesIn(code)).toEqual([['save', { saved: true }]]);
  });

  it('ends a query where the work on its rows begins, and follows a client and a callback', () => {
    const code = appOf(
      {
        'posts.server.ts': `export const posts = () => [{ title: '' }];
          export const save = async () => ({ saved: true });
          export const connect = async () => ({ from: (table: string) => ({ select: async (): Promise<{ data: any }> => ({ data: table }) }) });`,
        'page.tsx': `import { connect, posts, save } from './posts.server';
          export default async function Page() {
            const client = await connect();
            const { data } = await client.from('cities').select();
            return <form action={save}>{posts().slice(0, 2).map((post) => post.title)}{data.map((city) => city.name)}</form>;
          }`,
      },
      { samples: true },
    )('page.tsx');
    expect(code).toContain('await __sfRuntime.serverClient(connect())');
    expect(valuesIn(code)).toMatchObject([
      ["client.from('cities').select()", { data: Array(5).fill({ name: text }) }],
      ['save', { saved: true }],
      ['posts()', Array(5).fill({ title: text })],
    ]);
  });

  it('keeps the null of a result that has no error, and sees a sum that is formatted', () => {
    const code = appOf(
      {
        'sums.server.ts': `export const read = (): { data: any; error: null } | { data: null; error: { message: string } } => db();
          export function sums() { const paid = formatCurrency(1) as string; return { paid }; }`,
        'page.tsx': `import { read, sums } from './sums.server';
          export default () => { const { data, error } = read(); return error ? error.message : data.name + sums().paid; };`,
      },
      { samples: true },
    )('page.tsx');
    expect(valuesIn(code).map(([, value]) => value)).toEqual([
      { data: { name: text }, error: null },
      { paid: expect.stringMatching(/^\$\d/) },
    ]);
  });

  it('reads a module whose guards have been opened, and leaves them open', () => {
    const page = `import { db } from './db';
      export default async function Page() { const user = await db.me(); if (!user) return redirect('/login'); return <p>{user.name}</p>; }`;
    const code = appOf({ 'page.tsx': page }, { samples: true })('page.tsx');
    const [opening] = /__\w+/.exec(openGuards(page, 'page.tsx'));
    expect(code).toContain(opening);
    expect(valuesIn(code)).toMatchObject([['db.me()', { name: 'Alex Morgan' }]]);
  });

  it("takes a loader's last result, with a Prisma query that has no type yet, and no passing message", () => {
    const code = appOf(
      {
        'prisma/schema.prisma': `model Note {\n  id Int @id\n  state State\n  secret String\n  owner User @relation(fields: [x])\n}
          model User {\n  email String // unique\n  createdAt DateTime\n}\nenum State {\n  OPEN\n}`,
        'page.tsx': `import { db } from './db';
          export async function loader({ params }) {
            if (!params.id) return json({ error: 'SERVER' });
            const note = await db.note.findUnique({ select: { id: true, state: true, owner: true } });
            return json({ note, toast: params.toast as string | null, ENV: { API_URL: 'SERVER', SENTRY_DSN: '' } });
          }`,
      },
      { router: 'react-router-framework', samples: true },
    )('page.tsx');
    const note = { id: 1, state: 'OPEN', owner: { email: 'alex.morgan@example.com', createdAt: text } };
    expect(valuesIn(code)).toEqual([['export', { note, toast: null, ENV: { API_URL: 'https://sample.example' } }]]);
    expect(code).not.toContain('SERVER');
    expect(code).toContain("import './prisma/schema.prisma?raw&screen-factory-input';");
  });
});
