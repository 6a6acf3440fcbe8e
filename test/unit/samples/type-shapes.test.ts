import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { sampleOf } from '../../../src/runtime/samples/sample-of.ts';
import { openProgram } from '../../../src/samples/checker.ts';
import { openTypeShapes } from '../../../src/samples/type-shapes.ts';
import { openSources } from '../../../src/source/sources.ts';
import { makeApp } from '../../support/apps.ts';

const wide = Array.from({ length: 30 }, (_, at) => at);
const app = makeApp({
  files: {
    'tsconfig.json': JSON.stringify({ compilerOptions: { baseUrl: 'src', target: 'es5', moduleResolution: 'node' } }),
    'src/model/order.ts': `export interface Order { id: string & { brand: 1 }; state: 'new' | 'paid'; note?: string | null; at: Date; pay(): void }`,
    'src/data.ts': `import type { Order } from 'model/order';
      declare function rows<Row>(): Promise<Row[]>;
      export async function orders() { return { rows: await rows<Order>(), open: true as boolean }; }
      interface Tree { name: string; children: Tree[] }
      export const tree = async () => ({}) as Tree;
      type Grow<T> = { value: T; more: Grow<T[]> };
      export const endless = () => ({}) as Grow<string>;
      ${wide.map((at) => `interface W${at} { id: number; ${wide.map((to) => `w${to}: W${to}`).join(';')} }`).join('\n')}
      export const huge = () => ({}) as W0;
      export const limit = 3;`,
  },
});
const file = join(app.dir, 'src/data.ts');
const program = openProgram(openSources(app.dir), [file]);
const shapes = openTypeShapes(program);
afterAll(() => (program.close(), app.remove()));

it('reads an inferred result, through an import that only an old tsconfig resolves', () => {
  const fields = {
    id: { kind: 'string' },
    state: { kind: 'union', options: ['new', 'paid'].map((value) => ({ kind: 'literal', value })) },
    note: { kind: 'string', optional: true, nullable: true },
    at: { kind: 'date' },
  };
  expect(shapes.ofResult(file, 'orders')).toEqual({
    shape: {
      kind: 'object',
      fields: { rows: { kind: 'list', item: { kind: 'object', name: 'Order', fields } }, open: { kind: 'boolean' } },
    },
    files: [file, join(app.dir, 'src/model/order.ts')],
  });
});

it('ends a recursive type with an empty list', () => {
  const { children } = sampleOf(shapes.ofResult(file, 'tree').shape);
  expect(children.map((child) => child.children)).toEqual([[], [], []]);
});

it.each(['endless', 'huge'])('bounds the %s type', (name) => {
  const { shape } = shapes.ofResult(file, name);
  expect(shape.kind).toBe('object');
  expect(JSON.stringify(shape).match(/"kind"/g).length).toBeLessThanOrEqual(1500);
});

it('has no result for what is no function', () => {
  expect([shapes.ofResult(file, 'limit'), shapes.ofResult(file, 'missing')]).toEqual([undefined, undefined]);
});
