import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { makeApp, repo, run } from '../../support/apps.ts';

const pages = ['README.md', ...readdirSync(join(repo, 'docs')).map((name) => `docs/${name}`)]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(join(repo, file), 'utf8') }));

it('has snippets that type-check against the built package', async () => {
  const snippets = pages.flatMap(({ file, text }) =>
    [...text.matchAll(/^```(tsx?)\n([\s\S]*?)^```/gm)].map(([, type, code], index) => [
      `${file.replaceAll('/', '-')}-${index + 1}.${type}`,
      code,
    ]),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    jsx: 'react-jsx',
    module: 'preserve',
    moduleDetection: 'force',
    types: ['vite/client'],
  };
  const app = makeApp({
    files: { ...Object.fromEntries(snippets), 'tsconfig.json': JSON.stringify({ compilerOptions }) },
  });
  onTestFinished(app.remove);
  cpSync(join(repo, 'test/docs-stubs'), app.dir, { recursive: true });
  const { code, stdout } = await run(join(repo, 'node_modules/.bin/tsc'), ['-p', '.'], { cwd: app.dir });
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
  expect(snippets.length).toBeGreaterThan(10);
});

it('links only to files and headings that exist', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap(({ file, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, target, anchor]) => {
      const path = target ? join(repo, dirname(file), target) : join(repo, file);
      return existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)) ? [] : `${file} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
