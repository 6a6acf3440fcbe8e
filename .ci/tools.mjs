// Programs that the machine may lack. They are kept in node_modules, and linked where npm's scripts look first.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { findOnPath } from './programs.mjs';

const IS_WINDOWS = process.platform === 'win32';
const NODE_PACKAGE = '24.21.0';

const executable = (name) => (IS_WINDOWS ? `${name}.exe` : name);
const toolFolder = (name) => resolve('node_modules/.tools', name);
const linkOf = (name) => resolve('node_modules/.bin', executable(name));
const machinePath = () =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter);

// Standard output stays clear, since `npm pack` runs this and is read by other programs.
const install = (file, args, options) => spawnSync(file, args, { stdio: ['ignore', 2, 2], ...options });

/** What Storybook and Vitest support, and what runs the benchmarks' TypeScript. */
function isNewEnough(node) {
  const { stdout } = node ? spawnSync(node, ['--version'], { encoding: 'utf8' }) : {};
  const [major, minor] = (stdout ?? '').slice(1).split('.').map(Number);
  return major === 22 ? minor >= 18 : major === 24 || major >= 26;
}

function link(name, target) {
  mkdirSync(resolve('node_modules/.bin'), { recursive: true });
  // Windows keeps a running program locked, and lets few users make links.
  if (IS_WINDOWS) return void (existsSync(linkOf(name)) || copyFileSync(target, linkOf(name)));
  rmSync(linkOf(name), { force: true });
  symlinkSync(target, linkOf(name));
}

function fromCondaForge(name, specification) {
  const folder = toolFolder(name);
  const find = () => ['bin', '.', 'Library/bin'].map((place) => join(folder, place, executable(name))).find(existsSync);
  const micromamba = findOnPath('micromamba', machinePath());
  if (find() || !micromamba) return find();
  console.error(`Installing ${specification} from conda-forge.`);
  rmSync(folder, { recursive: true, force: true });
  install(micromamba, ['create', '-qy', '-p', folder, '--override-channels', '-c', 'conda-forge', specification]);
  return find();
}

/** A third party's copy, hence the last resort. */
function nodeFromNpm() {
  const cwd = toolFolder('node-package');
  const node = join(cwd, 'node_modules/node/bin', executable('node'));
  if (existsSync(node)) return node;
  console.error(`Installing Node ${NODE_PACKAGE} from the npm package "node", as conda-forge's is out of reach.`);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const manifest = { private: true, dependencies: { node: NODE_PACKAGE }, allowScripts: { node: true } };
  writeFileSync(join(cwd, 'package.json'), JSON.stringify(manifest));
  // What the npm around this script says of its own project would mislead this one.
  const isOuter = (name) => /^npm_(package|lifecycle|config_(local_prefix|allow|dry_run))/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuter(name)));
  install('npm install --loglevel=error', [], { cwd, env, shell: true });
  return node;
}

/** Gives npm's scripts a Node that is new enough: the machine's, else conda-forge's, else the npm package's. */
export function provideNode() {
  if (isNewEnough(findOnPath('node', machinePath()))) {
    if (!IS_WINDOWS) rmSync(linkOf('node'), { force: true });
    return true;
  }
  for (const source of [() => fromCondaForge('node', 'nodejs=24'), nodeFromNpm]) {
    const node = source();
    if (isNewEnough(node)) return (link('node', node), true);
  }
  console.error('No newer Node could be installed.\nInstall Node 24, and run this again.');
  return false;
}

/** Returns whether npm's scripts now find actionlint. */
export function provideActionlint() {
  if (findOnPath('actionlint', machinePath())) return true;
  const actionlint = fromCondaForge('actionlint', 'actionlint');
  if (actionlint) link('actionlint', actionlint);
  return Boolean(actionlint);
}
