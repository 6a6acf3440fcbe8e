import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { fillGlobals } from '../../../src/runtime/samples/globals.ts';
import { sampleOf } from '../../../src/runtime/samples/sample-of.ts';
import { readAppSamples } from '../../../src/samples/app-samples.ts';
import { openSources } from '../../../src/source/sources.ts';
import { makeApp } from '../../support/apps.ts';

/** A shape in one line: `{id,tags:[string]}`. */
function outline(shape) {
  if (shape.kind === 'object') {
    const fields = Object.entries(shape.fields).map(([key, field]) => [key, outline(field)].filter(Boolean).join(':'));
    return `{${fields.sort()}}`;
  }
  if (shape.item) return `${shape.kind === 'list' ? '' : shape.kind}[${outline(shape.item)}]`;
  if (shape.options) return shape.options.map(outline).join('|');
  if (shape.kind === 'literal') return JSON.stringify(shape.value);
  const values = shape.values ? `=${shape.values.join('/')}` : '';
  return (shape.format ?? (shape.kind === 'unknown' ? '' : shape.kind)) + values;
}

const app = makeApp({
  fixture: 'data-clients',
  files: { '.git/HEAD': '', 'broken.openapi.yaml': 'openapi: 3.0.0\npaths: [' },
});
afterAll(app.remove);
const sources = openSources(app.dir);
const roots = sources.filesIn(join(app.dir, 'src'));
const errors = [];
const note = (place) => errors.push(place);
const select = readAppSamples({ sources, dir: app.dir, roots, onError: note, onFault: note });
const { samples } = select(new Set(roots));
const requests = Object.fromEntries(samples.requests.map((request) => [`${request.method} ${request.path}`, request]));

describe('the shape of an answer', () => {
  it.each([
    [
      'a generic wrapper that strips an envelope',
      'GET /v2/cards/*',
      '{ok:boolean,result:{holder:string,state:string=open/frozen}}',
    ],
    ['a second caller of that wrapper', 'POST /v2/limits', '{ok:boolean,result:[number]}'],
    [
      'a check that refuses the other members of a union',
      'GET /v2/sum',
      '{ok:boolean,result:{kind:"one",value:number}}',
    ],
    ['the type of the place that it is put in', 'GET /rates', '{base:string}'],
    ['a schema that parses it', 'GET /receipts', '[{id:uuid,to:email}]'],
    ['a generated client', 'GET /api/pets', '[{name:string}]'],
    [
      'state, props and a list in JavaScript',
      'GET /api/books',
      '{books:[{cover:picture,price:number,title}],pages:number}',
    ],
    ['an interceptor that returns the body', 'GET /shelves', '{code:number=0,data:[{label}]}'],
    ['TanStack Query and a context', 'GET /api/team', '{members:[{joined:date-time}]}'],
    ['RTK Query', 'GET /api/orders/*', '{lines:[{qty:number}],status:string=paid}'],
    ['a thunk and a slice', 'GET /api/parcels', '[{weight:number}]'],
    ['a plain reducer', 'GET /api/depots', '[{city}]'],
    ["a table's columns", 'GET /api/drivers', '[{name,truck:{plate}}]'],
    ['the name of the thing, where the way is lost', 'GET /api/coupons', '[{percent:number}]'],
    ['an OpenAPI file', 'GET /api/invoices/*', '{due:date,id:integer,parent:{due:date,id:integer,parent:cut}}'],
    ['a time that is added to a day', 'GET /api/bill', '{due:date}'],
    ["a subclass's constructor, and lodash", 'GET /api/farms', '[{size:{area}}]'],
    ['another instance of that class', 'GET /api/fields', '[{crop}]'],
    ['class components', 'GET /api/herd', '[{breed}]'],
    ["a loader, a chart and the app's own table", 'GET /api/harvest', '{days:[{day,tons:number}],lots:[{grade,lot}]}'],
    ['a GraphQL hook', 'query Films', '{allFilms:{cast:[{name}]}}'],
    ['a tRPC procedure', 'query note.list', '[{at:date,text:string}]'],
    ['a Supabase query', 'GET /profiles', '[{nickname}]'],
  ])('is read through %s', (_, key, expected) => expect(outline(requests[key].shape)).toBe(expected));

  it('leaves out the errors that the app looks for', () => {
    expect(Object.keys(sampleOf(requests['GET /api/weather'].shape))).toEqual(['outlook']);
  });

  it('holds no secret of the code that it was read from', () => {
    const { query, shape } = requests['GET /send/*'];
    expect([query, outline(shape)]).toEqual([
      { format: 'json' },
      '{inviteCode:string,password:string,state:string=sent}',
    ]);
  });

  it('names its source and its place', () => {
    expect(requests['GET /v2/cards/*']).toMatchObject({
      query: { full: '1' },
      source: 'types',
      place: join(app.dir, 'src/typed.ts:6'),
    });
    expect([requests['GET /api/books'].source, requests['GET /api/invoices/*'].source]).toEqual(['usage', 'openapi']);
  });

  it('takes no lookup in a map for a request', () => expect(Object.keys(requests).join()).not.toContain('lookup'));
});

describe('an answer that is only followed part of the way', () => {
  const lost = makeApp({
    files: {
      '.git/HEAD': '',
      'prisma/schema.prisma': 'model Kiln {\n  id Int\n  heat Float\n  passwordHash String\n}',
      'src/api.ts': `
        import queryString from 'query-string';
        const get = ({ url }: { url: string }) => fetch(queryString.stringifyUrl({ url: \`/api\${url}\` })).then((r) => r.json());
        export const health = (): Promise<{ status: string; setup: boolean }> => get({ url: '/' });`,
      'src/store.jsx': `
        const store = create(() => ({ keeper: null }));
        export const useApp = store;
        export const KINDS = { keeper: 'keeper' };
        export const load = async () => store.setState({ keeper: (await axios.get('/api/whom')).data });
        export const Badge = () => <b title={KINDS.keeper.padEnd(3)}>{useApp((state) => state.keeper).badge}</b>;`,
      'src/pages.jsx': `
        import { useMemo } from 'react';
        const useGet = (url) => useSWR(url).data;
        const Grid = ({ rows, children }) => (Array.isArray(rows) ? children(rows) : null);
        const Layout = () => <Outlet context={useGet('/api/shop')} />;
        const Shop = () => <p>{useOutletContext().motto} {useOutletContext().buyers} {useOutletContext().share * 100}</p>;
        const Looms = () => (
          <Grid rows={useGet('/api/looms')}>
            {(rows) => <DataTable data={rows}><DataColumn id="spools" /><DataColumn id="x1">{(loom) => loom.maker.town}</DataColumn></DataTable>}
          </Grid>
        );
        const Kilns = () => useGet('/api/kilns').map(({ id }) => id);
        function Detail({ id }) {
          const url = useMemo(() => { if (!id) return null; return \`/api/vats/\${id}\`; });
          const vat = useGet(url);
          return Array.isArray(vat) ? null : vat.volume;
        }`,
      'src/page.js': `
        const { locale } = window.Shop;
        export const api = window.Shop.baseUrl + window.location.search + window.Own.value;
        window.Own = {};
        window.paypal.render();
        if (window.desktop) show(window.desktop.version);`,
      'src/client.ts': `
        const describe = (body: string) => body;
        client.interceptors.response.use((r: any) => (r.status < 300 ? r : Promise.reject(describe(r.data))));
        export const dyes = async (): Promise<{ hue: number }[]> => (await client.get('/api/dyes')).data;`,
      'src/columns.jsx': `export const columns = [{ accessorKey: 'grade' }, { cell: ({ row }) => row.original.bins.map(String) }];`,
    },
  });
  afterAll(lost.remove);
  const own = openSources(lost.dir);
  const files = own.filesIn(join(lost.dir, 'src'));
  const pick = readAppSamples({ sources: own, dir: lost.dir, roots: files, onError: note, onFault: note });
  const all = pick(new Set(files)).samples;

  it.each([
    ['the root of an API', '/api', '{setup:boolean,status:string}'],
    ["a store's selector, and no constant of the same name", '/api/whom', '{badge}'],
    ['an outlet, with a count and a ratio', '/api/shop', '{buyers:number,motto,share:number}'],
    ['a function as a child, and columns as children', '/api/looms', '[{maker:{town},spools:number,x1}]'],
    ["the database's model, without its secrets", '/api/kilns', '[{heat:number,id:integer}]'],
    ['its type, past an interceptor that only reports failures', '/api/dyes', '[{hue:number}]'],
    ['an address in `useMemo`, and a test for a list', '/api/vats/*', '{volume}'],
  ])('is completed from %s', (_, path, expected) =>
    expect(outline(all.requests.find((request) => request.path === path).shape)).toBe(expected),
  );

  it('sets the globals that a server writes into the page, for one story', () => {
    expect(Object.keys(all.globals)).toEqual(['Shop']);
    const undo = fillGlobals({ samples: all, user: null });
    expect(globalThis.Shop).toEqual({ locale: 'en', baseUrl: '' });
    undo();
    expect(globalThis).not.toHaveProperty('Shop');
  });

  it('keeps a ratio below one', () => {
    expect(sampleOf(all.requests.find(({ path }) => path === '/api/shop').shape).share).toBeLessThan(1);
  });

  it("gives rows what the screen's own columns read, and not another screen's", () => {
    const without = pick(new Set(files.filter((file) => !file.endsWith('columns.jsx')))).samples;
    expect(all.row).toMatchObject({ grade: { kind: 'unknown' }, bins: { kind: 'list' } });
    expect(without.row).not.toHaveProperty('grade');
  });

  it('gives a user and a row their usual fields, and an envelope none', () => {
    const open = (fields) => ({ kind: 'object', open: true, fields });
    const shape = open({ user: open({}), data: { kind: 'list', item: open({}) } });
    const answer = sampleOf(shape, { name: 'kilns', row: all.row });
    expect(Object.keys(answer)).toEqual(['user', 'data']);
    expect(answer.user).toMatchObject({ email: 'alex.morgan@example.com', role: 'admin', isAdmin: true });
    expect(answer.data[1]).toMatchObject({
      id: '2',
      createdAt: expect.stringMatching(/^2025/),
      grade: expect.any(String),
    });
  });
});

it('finds the stored session, and leaves settings alone', () => {
  expect(
    Object.fromEntries(
      samples.stored.map(({ area, key, form, shape }) => [`${area} ${key}`, `${form} ${outline(shape)}`]),
    ),
  ).toEqual({
    'local userInfo': 'json {isAdmin,name:string}',
    'cookies session_id': 'text ',
    'session jwt': 'token {tenant}',
    'cookies access_token': 'text ',
    'local persist:root': 'redux-persist {auth:{user:{email}}}',
    'local app-store': 'zustand {token:string}',
  });
});

it('gives a screen only the requests of its own files, and the types behind them', () => {
  const { samples: own, inputs } = select(
    new Set(['typed.ts', 'request.ts'].map((name) => join(app.dir, 'src', name))),
  );
  expect(own.requests.map(({ path }) => path)).not.toContain('/api/books');
  expect(inputs).toContain(join(app.dir, 'src/model.ts'));
});

it('finds the search parameters that a screen gives up without', () => {
  expect(select(new Set(), join(app.dir, 'src/untyped.jsx')).samples.search).toEqual(['token']);
});

it("knows a thing by what is read from a package's getter for it", () => {
  expect(outline(samples.things.licence.shape)).toBe('{issuer:{name}}');
});

it('reports a schema that cannot be read', () => expect(errors).toEqual([join(app.dir, 'broken.openapi.yaml')]));

it('knows the shape of a global that only overrides defaults, and leaves it unset', () => {
  const source = `declare global { interface Window { flags?: { signUp: boolean } } }
    export const flags = { signUp: false, ...window.flags };`;
  const { dir, remove } = makeApp({ files: { 'flags.ts': source } });
  const roots = [join(dir, 'flags.ts')];
  const { samples } = readAppSamples({ sources: openSources(dir), dir, roots })(new Set(roots));
  remove();
  expect(outline(samples.globals.flags.shape)).toBe('{signUp:boolean}');
  fillGlobals({ samples, user: null });
  expect(globalThis).not.toHaveProperty('flags');
});
