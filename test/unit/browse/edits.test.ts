import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { layersOf } from '../../../src/runtime/declare/fields.ts';
import { applyPatch } from '../../../src/runtime/samples/patch.ts';
import { serverResult, serverValue } from '../../../src/runtime/server/stand-ins.ts';
import { show } from '../../../src/runtime/story/showing.ts';
import { editBetween } from '../../../src/storybook/manager/panel/edit-between.ts';
import { saveUseCase } from '../../../src/storybook/save-use-case.ts';
import { makeApp } from '../../support/apps.ts';

describe('the edit between two answers', () => {
  it.each([
    [{ a: 1, b: [1] }, { a: 1, b: [1] }, undefined],
    [{ a: 1, b: 2 }, { a: 1, b: null }, { patch: { b: null } }],
    [[{ a: 1 }, { a: 1 }], [{ a: 1 }, { a: 2 }], { patch: { 1: { a: 2 } } }],
    [[1, 2], [], { patch: [] }],
    [{ rows: [{ a: 1, b: 1 }] }, { rows: [{ a: 1 }] }, { patch: { rows: [{ a: 1 }] } }],
    [{ a: 1, b: 2 }, { a: 1 }, { json: { a: 1 } }],
    ['old', 'new', { json: 'new' }],
  ])('%j and %j is %j', (before, after, edit) => {
    expect(editBetween(before, after)).toEqual(edit);
  });

  it('always gives the second from the first', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, 0, 1, 'a'),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom('a', '0'), tie('value'), { noNullPrototype: true }),
      ),
    }));
    const property = fc.property(value, value, (before, after) => {
      const edit = editBetween(before, after) ?? { json: before };
      expect('json' in edit ? edit.json : applyPatch(before, edit.patch)).toEqual(after);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

it("lists the server's made-up data, and takes changes to it with their dates revived", () => {
  const edits = { serverData: { getOrder: { patch: { createdAt: '2030-01-01T00:00:00.000Z' } } } };
  const subject = {
    project: { samples: true },
    screen: { name: 'Order', routes: [] },
    useCase: { name: 'Default' },
    edits,
  };
  const showing = { subject, url: '/', report: {} };
  show(showing);
  const sample = { name: 'order', shape: { kind: 'object', fields: { createdAt: { kind: 'date' } } } };
  const order = serverResult(serverValue('getOrder', 'lib/orders.ts')(), JSON.stringify(sample));
  expect(order).toEqual({ createdAt: new Date('2030-01-01') });
  expect(showing.report.serverSamples).toEqual([
    { field: 'serverData', key: 'getOrder', json: edits.serverData.getOrder.patch },
  ]);
});

describe('saving a use case', () => {
  const recording = 'recordings/cart/late.recording.json';
  const late = { formatVersion: 1, name: 'Late', screen: 'cart', basedOn: 'Full', url: '/cart?x' };
  const useCases = [{ name: 'Late', storyId: 'cart--late', kind: 'recorded', recording }];
  const fields = { network: { 'GET /cart': { patch: { b: 2 } } }, serverData: { getUser: { patch: { b: 2 } } } };

  function save(name, files = {}) {
    const written = {
      ...late,
      serverData: { getUser: { patch: { a: 1 } } },
      network: { 'GET /cart': { delay: 5, patch: { a: 1 } }, 'GET /me': { json: 1 } },
    };
    const app = makeApp({ files: { [recording]: JSON.stringify(written), ...files } });
    onTestFinished(app.remove);
    const screens = [{ id: 'cart', name: 'Cart', routes: ['/cart'], useCases }];
    const result = saveUseCase(app.dir, screens, { storyId: 'cart--late', name, fields });
    return { result, read: (file) => readFileSync(join(app.dir, file), 'utf8') };
  }

  it('keeps all that the recording it starts from says', () => {
    const { result, read } = save(' Later ');
    expect(result).toEqual({ file: 'recordings/cart/later.recording.json', storyId: 'cart--later' });
    expect(JSON.parse(read(result.file))).toEqual({
      ...late,
      name: 'Later',
      serverData: { getUser: { patch: { a: 1, b: 2 } } },
      network: { 'GET /cart': { delay: 5, patch: { a: 1, b: 2 } }, 'GET /me': { json: 1 } },
    });
  });

  it('never replaces a file', () => {
    const file = 'recordings/cart/later.recording.json';
    const { result, read } = save('Later', { [file]: 'half-written' });
    expect(result).toEqual({ problem: `${file} exists, and is left as it was. Choose another name.` });
    expect(read(file)).toBe('half-written');
  });

  it('stays in the folder of the screen, whatever the name', () => {
    expect(save('../../a/b').result.file).toMatch(/^recordings\/cart\/a-b-\w{6}\.recording\.json$/);
    expect(save('  ').result).toEqual({ problem: 'Give the use case a name.' });
  });

  it('explains a saved use case whose basis has been renamed', () => {
    const subject = { project: {}, screen: {}, useCase: { name: 'Late', kind: 'recorded', recording: late } };
    expect(() => layersOf(subject)).toThrow(
      'The recording is based on the use case "Full", which the screen does not declare.\nChange "basedOn" in its file, or remove that.',
    );
  });
});
