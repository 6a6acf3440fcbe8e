import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { openApp } from '../../support/discovery.ts';

const paths = (target) => `{ "compilerOptions": { "paths": { "$x/*": ["${target}"] } } }`;

it.each([
  [
    'tsconfig with comments',
    '$x/a',
    {
      'tsconfig.json':
        '// ours\n{ "compilerOptions": { /* a */ "paths": { "$x/*": ["./gone/*", ".\\\\lib\\\\*"], }, }, }',
    },
  ],
  ['jsconfig baseUrl', 'a', { 'jsconfig.json': '{ "compilerOptions": { "baseUrl": "lib" } }' }],
  [
    'extends, beside a package that is not installed',
    '$x/a',
    {
      'tsconfig.json': '{ "extends": ["@gone/tsconfig", "./config/base", "./tsconfig.json"] }',
      'config/base.json': paths('../lib/*'),
    },
  ],
  [
    'project references',
    '$x/a',
    {
      'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }, { "path": "." }] }',
      'tsconfig.app.json': paths('./lib/*'),
    },
  ],
  ['package imports', '#lib/a', { 'package.json': '{ "imports": { "#lib/*": "./lib/*.ts" } }' }],
  ['a .js name for a .ts file, beside a broken tsconfig', '../lib/a.js', { 'tsconfig.json': '{ "compilerOp' }],
  [
    'a Vite alias',
    '@/a',
    {
      'vite.config.ts':
        "export default { resolve: { alias: { '@': fileURLToPath(new URL('./lib', import.meta.url)) } } };",
    },
  ],
  [
    'a Vite alias with a pattern',
    'own/a',
    {
      'vite.config.js':
        "const root = path.join(process.cwd(), 'lib'); export default { resolve: { alias: [{ find: /^own(.+)/, replacement: `${root}/$1` }] } };",
    },
  ],
  ['a folder that a bundler searches', 'lib/a', {}],
  [
    'an npm workspace',
    '@us/lib',
    { 'package.json': '{ "workspaces": ["*"] }', 'lib/package.json': '{ "name": "@us/lib", "exports": "./a.ts" }' },
  ],
  [
    'a pnpm workspace',
    '@us/lib/a',
    { 'pnpm-workspace.yaml': "packages:\n  - 'lib'", 'lib/package.json': '{ "name": "@us/lib" }' },
  ],
])('resolves through %s', (_, specifier, files) => {
  const { dir, sources } = openApp({ 'lib/a.ts': '', 'src/main.ts': '', ...files });
  expect(sources.resolve(specifier, join(dir, 'src/main.ts'))).toBe(join(dir, 'lib/a.ts'));
});

it('lists what a file loads at run time, and nothing else', () => {
  const loaded = ['a.ts', 'b.css', 'c.ts', 'd.ts', 'e.ts', 'glob/f.ts', 'lang/en.json'];
  const { dir, sources } = openApp({
    ...Object.fromEntries([...loaded, 'type.ts', 'text.ts'].map((name) => [name, ''])),
    'main.ts': `import a from './a'; import './b.css?inline'; export * from './c'; import('./d'); require('./e');
      import.meta.glob('./glob/*.ts'); import(\`./lang/\${lang}.json\`);
      import type { T } from './type'; import { type U } from './type'; export type { V } from './type';
      import 'react'; import 'storybook-addon-screen-factory'; // import './text'
      const text = "import './text'";`,
  });
  expect(sources.importsOf(join(dir, 'main.ts')).map((path) => relative(dir, path))).toEqual(loaded);
});
