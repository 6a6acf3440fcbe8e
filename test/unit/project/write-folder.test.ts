import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { GENERATED_MARK } from '../../../src/catalog/code.ts';
import { writeFolder } from '../../../src/project/write-folder.ts';
import { makeApp, repo, run } from '../../support/apps.ts';

let app, folder;
const generated = (files) =>
  new Map(Object.entries(files).map(([name, text]) => [name, { text: `${GENERATED_MARK}\n${text}` }]));

beforeEach(() => {
  app = makeApp();
  folder = join(app.dir, '.screens');
});
afterEach(() => app.remove());

it('rewrites only what changed, deletes what is gone, and ignores itself in git', () => {
  writeFolder(folder, generated({ same: '1', changed: '1', gone: '1' }));
  const inodes = () => ['same', 'changed'].map((name) => statSync(join(folder, name)).ino);
  const [same, changed] = inodes();
  writeFolder(folder, generated({ same: '1', changed: '2' }));
  expect(inodes().map((inode, index) => inode === [same, changed][index])).toEqual([true, false]);
  expect(readdirSync(folder)).toEqual(['.gitignore', 'changed', 'same']);
});

it("neither deletes nor replaces a user's file", () => {
  mkdirSync(folder);
  for (const name of ['notes.stories.js', 'taken']) writeFileSync(join(folder, name), 'mine');
  const diagnostics = writeFolder(folder, generated({ taken: '1', free: '1' }));
  expect(diagnostics).toMatchObject([{ code: 'file-in-the-way', file: '.screens/taken' }]);
  expect(['notes.stories.js', 'taken'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
    'mine',
    'mine',
  ]);
  expect(readdirSync(folder)).toContain('free');
});

it('never shows a reader half a file while several processes write', async () => {
  const script = `import { readFileSync } from 'node:fs';
    import { writeFolder } from ${JSON.stringify(join(repo, 'dist/project/write-folder.js'))};
    const [folder, mark] = process.argv.slice(1);
    for (let round = 0; round < 100; round++) {
      const problems = writeFolder(folder, new Map([['a', { text: mark + String(process.pid + round).repeat(20000) + 'END' }]]));
      if (problems.length > 0 || !readFileSync(folder + '/a', 'utf8').endsWith('END')) process.exit(1);
    }`;
  const writers = [1, 2, 3].map(() =>
    run(process.execPath, ['--input-type=module', '-e', script, folder, GENERATED_MARK]),
  );
  expect((await Promise.all(writers)).map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(readdirSync(folder)).toEqual(['.gitignore', 'a']);
});
