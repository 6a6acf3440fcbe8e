import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export const repo = resolve(import.meta.dirname, '../..');

/** A throw-away app under `.tmp/`, where it finds this repository's dependencies and the built package. */
export function makeApp({ fixture = undefined, files = {} } = {}) {
  mkdirSync(join(repo, '.tmp'), { recursive: true });
  const dir = mkdtempSync(join(repo, '.tmp', 'app-'));
  const write = (path, content) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  };
  write('package.json', JSON.stringify({ name: 'app', private: true, type: 'module' }));
  if (fixture) cpSync(join(repo, 'test/fixtures', fixture), dir, { recursive: true });
  for (const [path, content] of Object.entries(files)) write(path, content);
  mkdirSync(join(dir, 'node_modules'), { recursive: true });
  symlinkSync(repo, join(dir, 'node_modules/storybook-addon-screen-factory'), 'junction');
  return { dir, write, remove: () => rmSync(dir, { recursive: true, force: true }) };
}

export function run(file, args, { cwd = repo, env = {} } = {}) {
  const options = { cwd, env: { ...process.env, STORYBOOK_DISABLE_TELEMETRY: '1', ...env }, maxBuffer: 2 ** 28 };
  return new Promise((done) => {
    execFile(file, args, options, (error, stdout, stderr) => done({ code: error ? error.code : 0, stdout, stderr }));
  });
}

export function cli(args, options = {}) {
  return run(process.execPath, [join(repo, 'dist/cli/bin.js'), ...args], options);
}
