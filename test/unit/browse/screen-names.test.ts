import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mountScreen } from '../../../src/debug-view/screens.ts';
import { debugView, screenCatalog } from '../../../src/debug-view/vite.ts';
import { makeApp, repo, run } from '../../support/apps.ts';

function appWith(files) {
  const app = makeApp({ fixture: 'browsed-app', files });
  onTestFinished(app.remove);
  return app;
}

test('with the names file, a wrong screen or use case is a compile error', async () => {
  const compilerOptions = { strict: true, module: 'preserve', noEmit: true, skipLibCheck: true, types: [] };
  const { dir } = appWith({
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.ts'] }),
    'use.ts': `import { mountScreen } from 'storybook-addon-screen-factory/screens';
      mountScreen('CartPage', 'Empty');
      mountScreen('OrdersPage');
      mountScreen('OrdersPage', 'Empty');
      mountScreen('SecretPage');`,
  });
  await screenCatalog({ dir, types: 'names.d.ts' });
  const { stdout } = await run(process.execPath, [join(repo, 'node_modules/typescript/bin/tsc')], { cwd: dir });
  expect(stdout.match(/^\S+\(\d+/gm)).toEqual(['use.ts(4', 'use.ts(5']);
});

test("a file of the user's is not replaced by the names file", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { dir } = appWith({ 'names.d.ts': '// mine' });
  await screenCatalog({ dir, types: 'names.d.ts' });
  expect(readFileSync(join(dir, 'names.d.ts'), 'utf8')).toBe('// mine');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('file-in-the-way'));
});

test('mounting without the plugin says which plugin to add', () => {
  expect(() => mountScreen('CartPage')).toThrow('Add screenCatalog()');
});

test.each(['', '/', '../out', 'a b'])('the debug view refuses the path "%s"', (path) => {
  expect(() => debugView({ path })).toThrow('is not a folder inside the app');
});
