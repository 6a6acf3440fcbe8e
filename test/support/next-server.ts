import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeApp, repo, run } from './apps.ts';

const NEXT = join(repo, 'node_modules/next/dist/bin/next');
const env = { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1', VITEST: '' };

/** Builds one folder of a fixture with Next.js itself, and serves it with `next start`. */
export async function startNext(fixture, folder) {
  const app = makeApp({
    files: {
      'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'next.config.mjs': `export default { turbopack: { root: ${JSON.stringify(repo)} } };`,
    },
  });
  rmSync(join(app.dir, 'node_modules'), { recursive: true });
  cpSync(join(repo, 'test/fixtures', fixture, folder), join(app.dir, folder), { recursive: true });
  const { code, stdout, stderr } = await run(process.execPath, [NEXT, 'build'], { cwd: app.dir, env });
  if (code !== 0) throw new Error(`next build failed:\n${stdout}\n${stderr}`);
  const options = { cwd: app.dir, env: { ...process.env, ...env } };
  const child = spawn(process.execPath, [NEXT, 'start', '--port', '0', '--hostname', '127.0.0.1'], options);
  const exited = once(child, 'exit');
  const url = await new Promise((resolve, reject) => {
    let output = '';
    child.stdout.on('data', (chunk) => {
      output += chunk;
      if (output.includes('Ready')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(output)[0]);
    });
    exited.then(() => reject(new Error(`next start stopped:\n${output}`)));
  });
  return {
    url,
    async stop() {
      child.kill();
      await exited;
      app.remove();
    },
  };
}
