import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cli, makeApp } from '../support/apps.ts';

const ORDER = 'screen-states/screens-orders-id';
let app, first;

const read = (file) => readFileSync(join(app.dir, file), 'utf8');
const screenOf = ({ screens }, name) => screens.find((screen) => screen.name === name);
const namesOf = ({ states }) => states.map(({ name }) => name);

async function explore(...args) {
  const { code, stdout, stderr } = await cli(['explore', app.dir, '--json', ...args], { env: { VITEST: '' } });
  return { code, stderr, ...JSON.parse(stdout) };
}

function stored() {
  const files = readdirSync(join(app.dir, 'screen-states'), { recursive: true, withFileTypes: true });
  const paths = files
    .filter((file) => file.isFile())
    .map((file) => relative(app.dir, join(file.parentPath, file.name)));
  return Object.fromEntries(paths.map((path) => [path, read(path)]));
}

beforeAll(async () => {
  app = makeApp({ fixture: 'explored-app' });
  first = await explore('--timeout', '12');
});

afterAll(() => app?.remove());

test('keeps one state for each thing that data, a request or a click brings out, named from the page', () => {
  const order = screenOf(first, 'OrderPage');
  expect(namesOf(order)).toEqual(['Loading', 'Not paid', 'Out of stock', 'Really cancel dialog', 'Too late']);
  expect(order.coverage).toEqual({ branches: 9, shown: 8, before: 3, missed: ['src/Order.tsx:25'] });
  expect(read(`${ORDER}/not-paid.state.json`)).toBe(`{
  "formatVersion": 1,
  "name": "Not paid",
  "screen": "screens-orders-id",
  "route": "/orders/:id",
  "network": { "GET /api/order": { "patch": { "isPaid": false } } }
}
`);
  expect(first.summary).toMatchObject({ states: 7, snapshots: 7 });
});

test('goes through a wizard to its last step', () => {
  expect(namesOf(screenOf(first, 'Enrol'))).toEqual(['Check your mail', 'Welcome aboard']);
  expect(JSON.parse(read('screen-states/screens-enrol/welcome-aboard.state.json')).steps).toEqual([
    { do: 'fill', role: 'textbox', name: 'Email', value: 'alex.morgan@example.com' },
    { do: 'click', role: 'button', name: 'Continue' },
    { do: 'fill', role: 'textbox', name: 'Code', value: '1234' },
    { do: 'click', role: 'button', name: 'Continue' },
  ]);
});

test('reports a crash and a broken layout with the value and the line, and stores neither', () => {
  expect(screenOf(first, 'OrderPage').findings).toMatchObject([
    { kind: 'crash', place: 'src/Order.tsx:24', value: 'GET /api/order: coupon = null' },
    { kind: 'long-text', place: 'src/Order.tsx:21', cause: expect.stringMatching(/^On small-phone, h1 .* wider/) },
  ]);
  expect(
    Object.entries(stored()).filter(([path, text]) => path.endsWith('.state.json') && /coupon|title/.test(text)),
  ).toEqual([]);
  expect(first.code).toBe(1);
});

test('a screen that hangs costs only its own result', () => {
  expect(screenOf(first, 'Stuck')).toMatchObject({ status: 'failed', cause: expect.stringContaining('froze') });
  expect(first.summary).toMatchObject({ explored: 2, failed: 1 });
});

test('lists the states beside Default, and counts none as declared', async () => {
  const { screens, summary } = JSON.parse((await cli(['list', app.dir, '--json'])).stdout);
  expect(screenOf({ screens }, 'Enrol').useCases.map(({ storyId, kind }) => `${storyId} ${kind}`)).toEqual([
    'screens-enrol--default default',
    'screens-enrol--check-your-mail found',
    'screens-enrol--welcome-aboard found',
  ]);
  expect(summary.coverage).toBe(0);
});

test('a second run builds nothing, changes no byte, and can gate CI', async () => {
  const before = stored();
  const passing = await explore('--screen', 'Enrol', '--min-branches', '100');
  expect(passing).toMatchObject({ code: 0, summary: { unchanged: 1, tries: 0, coverage: 100 } });
  expect(passing.stderr).not.toContain('Building');
  const { stdout, stderr } = await cli(['explore', app.dir, '--screen', 'OrderPage', '--min-branches', '95']);
  expect(stdout).toContain('Screens/Orders/:id  8 of 9 branches');
  expect(stdout).toContain('  Not shown:\n    src/Order.tsx:25');
  expect(stderr).toContain('Stories show 88.8% of the branches, and --min-branches asks for 95%.');
  expect(stored()).toEqual(before);
});

test('after an edit it keeps what the user changed or dismissed, and says what is lost', async () => {
  const edited = `// Ours.\n${read(`${ORDER}/out-of-stock.state.json`).replace('"Out of stock"', '"Sold out"')}`;
  app.write(`${ORDER}/out-of-stock.state.json`, edited);
  rmSync(join(app.dir, ORDER, 'not-paid.state.json'));
  // The dismissed state could now come back under another name.
  app.write('src/Order.tsx', read('src/Order.tsx').replace('Not Paid', 'Unpaid').replace('>Yes<', '>Do it<'));
  const second = await explore('--screen', 'OrderPage', '--screen', 'Enrol');
  expect(screenOf(second, 'Enrol').status).toBe('unchanged');
  const order = screenOf(second, 'OrderPage');
  expect(order.dismissed).toEqual(['Not paid']);
  expect(namesOf(order)).toEqual(['Really cancel refused']);
  expect(order.findings.filter(({ kind }) => kind === 'unreachable')).toEqual([
    {
      kind: 'unreachable',
      place: `${ORDER}/too-late.state.json`,
      cause: expect.stringContaining('Step 2 finds no button named "Yes".'),
    },
  ]);
  expect(read(`${ORDER}/out-of-stock.state.json`)).toBe(edited);
});
