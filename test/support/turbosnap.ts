import { join } from 'node:path';
import { repo, run } from './apps.ts';

const BIN = join(repo, 'node_modules/chromatic/dist/bin.cjs');
const STATS = 'storybook-static/preview-stats.json';

/** Ends the CLI before it opens any connection, which fails the test. */
const OFFLINE = `data:text/javascript,${encodeURIComponent(
  "import { Socket } from 'node:net'; Socket.prototype.connect = () => { console.error('It tried to connect.'); process.exit(9); };",
)}`;

async function chromatic(dir, args) {
  const env = { NODE_COMPILE_CACHE: join(repo, '.tmp/compile-cache') };
  const { code, stdout, stderr } = await run(process.execPath, ['--import', OFFLINE, BIN, ...args], { cwd: dir, env });
  if (code !== 0) throw new Error(`chromatic ${args.join(' ')} ended with ${code}:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

const screenOf = (file) => /([\w-]+)\.stories\.js$/.exec(file)[1];

/** The ids of the screens that the first TurboSnap retakes when git reports these files. */
export async function traced(dir, files) {
  const { stdout, stderr } = await chromatic(dir, ['trace', '--stats-file', STATS, '--mode', 'compact', ...files]);
  return [...new Set((stdout + stderr).match(/[\w-]+\.stories\.js/g))].map(screenOf).sort();
}

export async function manifestOf(dir, args = []) {
  return JSON.parse((await chromatic(dir, ['turbosnap-manifest', '--stats-file', STATS, ...args])).stdout);
}

/** The same for the second, which compares manifests. A change outside the stories' own hashes retakes all. */
export function differing(before, after) {
  const isGlobal = JSON.stringify(before.storybookConfigHashes) !== JSON.stringify(after.storybookConfigHashes);
  const files = Object.keys(after.storyFiles);
  return files
    .filter((file) => isGlobal || before.storyFiles[file] !== after.storyFiles[file])
    .map(screenOf)
    .sort();
}
