import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readExplored, writeExplored, writeState } from '../../../src/explore/store.ts';
import { catalogOf, DEFINE, openApp, pages, placesOf } from '../../support/discovery.ts';

const CART = pages('Cart');
const FILE = 'screen-states/cart/empty.state.json';
const id = () => catalogOf(CART).screens[0].id;
const state = (fields) => JSON.stringify({ formatVersion: 1, name: 'Empty', screen: id(), ...fields });

it.each([
  ['{\n"name": }', 2, 'It is not JSON'],
  [{ formatVersion: 2 }, 1, 'It has the formatVersion 2, and this version reads 1'],
  [{ step: [] }, 1, 'It has the unknown field "step"'],
  [{ steps: [{ do: 'hover', role: 'button', name: 'A' }] }, 1, 'Each of its "steps" needs'],
  [{ basedOn: 'Full' }, 1, 'It is based on the use case "Full", which the screen does not declare'],
  [{ devices: ['lap-top'] }, 1, 'lap-top'],
])('says what is wrong with the state %j, and keeps the screen', (fields, line, cause) => {
  const catalog = catalogOf({ ...CART, [FILE]: typeof fields === 'string' ? fields : state(fields) });
  expect(placesOf(catalog)).toEqual([`${FILE}:${line} state-invalid`]);
  expect(catalog.diagnostics[0].message).toContain(cause);
  expect(catalog.screens[0].useCases.map(({ name }) => name)).toEqual(['Default']);
});

it('warns of a state whose screen is gone', () => {
  expect(placesOf(catalogOf({ ...CART, [FILE]: state({ screen: 'gone' }) }))).toEqual([
    `${FILE}:1 state-without-screen`,
  ]);
});

it('gives a state the devices of the use case that it is based on', () => {
  const declaration = `${DEFINE}import Cart from './Cart';\nexport default defineScreen(Cart, { useCases: { Full: { devices: ['tablet'] } } });`;
  const { screens } = catalogOf({
    ...CART,
    'src/pages/Cart.screen.tsx': declaration,
    [FILE]: `\ufeff// Ours\r\n${state({ basedOn: 'Full' })}`,
  });
  expect(screens[0].useCases[1]).toMatchObject({ name: 'Empty', kind: 'found', recording: FILE, devices: ['tablet'] });
});

it('writes over no file, clears what a killed run left, and refuses a record that it cannot read', () => {
  const app = openApp(CART);
  const [screen] = app.read().screens;
  const folder = `screen-states/${screen.id}`;
  app.write(`${folder}/empty.state.json`, 'ours');
  app.write(`${folder}/full.state.json.screen-factory-1.tmp`, '{');
  expect(writeState(app.dir, screen, { name: 'Empty', fields: {} })).toBe(false);
  expect(readFileSync(join(app.dir, folder, 'empty.state.json'), 'utf8')).toBe('ours');
  const explored = {
    formatVersion: 1,
    screen: screen.id,
    hash: 'a',
    written: [],
    coverage: {},
    findings: [],
    notes: [],
  };
  writeExplored(app.dir, screen, explored);
  expect(existsSync(join(app.dir, folder, 'full.state.json.screen-factory-1.tmp'))).toBe(false);
  expect(readExplored(app.dir, screen)).toEqual(explored);
  app.write(`${folder}/explored.json`, '<<<<<<< ours');
  expect(() => readExplored(app.dir, screen)).toThrow(
    /explored\.json cannot be read[^]*dismissed states may come back/,
  );
});
