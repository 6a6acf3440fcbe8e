import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { getUserAgent, LOCKS } from 'package-manager-detector';
import { CannotRunError } from '../catalog/diagnostic.ts';
import type { App } from './app.ts';
import { readManifest } from './manifest.ts';

export const PACKAGE_MANAGERS = {
  npm: { run: 'npm run', exec: 'npx', install: ['install'] },
  // Storybook's esbuild works without its install script, so pnpm's refusal to run that is no failure.
  pnpm: {
    run: 'pnpm',
    exec: 'pnpm exec',
    install: ['install', '--no-frozen-lockfile', '--config.strict-dep-builds=false'],
  },
  yarn: { run: 'yarn', exec: 'yarn', install: ['install'] },
  bun: { run: 'bun run', exec: 'bunx', install: ['install'] },
};

export type PackageManager = keyof typeof PACKAGE_MANAGERS;

const INSTALL_TRACES = {
  'node_modules/.modules.yaml': 'pnpm',
  'node_modules/.yarn-integrity': 'yarn',
  'node_modules/.yarn-state.yml': 'yarn',
  'node_modules/.package-lock.json': 'npm',
  'node_modules/.bun': 'bun',
} as const;

/** The one that made node_modules comes first: repositories often carry the lock files of several. */
export function choosePackageManager({ root }: App, asked?: string): PackageManager {
  if (asked !== undefined && !isKnown(asked)) {
    throw new CannotRunError(`There is no package manager "${asked}".\nUse npm, pnpm, yarn or bun.`);
  }
  const candidates = [asked, ...tracedIn(root, INSTALL_TRACES), ...committedIn(root), getUserAgent()?.split('@')[0]];
  return candidates.find(isKnown) ?? 'npm';
}

/** CI has only what is committed, whatever made the node_modules here. */
export function packageManagerForCi({ root }: App, local: PackageManager): PackageManager {
  const committed = committedIn(root);
  return committed.includes(local) ? local : (committed.find(isKnown) ?? local);
}

function committedIn(root: string): string[] {
  const pinned = readManifest(root)?.packageManager?.split('@')[0];
  return isKnown(pinned) ? [pinned] : tracedIn(root, LOCKS);
}

function tracedIn(root: string, files: Record<string, string>): string[] {
  return Object.entries(files).flatMap(([file, manager]) => (existsSync(join(root, file)) ? manager : []));
}

function isKnown(name: string | undefined): name is PackageManager {
  return name !== undefined && Object.hasOwn(PACKAGE_MANAGERS, name);
}

/** Windows has these commands as batch files, which only a shell runs. No argument holds a user's text. */
const shell = process.platform === 'win32';

export function assertAvailable(manager: PackageManager, cwd: string): void {
  if (spawnSync(manager, ['--version'], { cwd, shell }).status === 0) return;
  throw new CannotRunError(
    `This app uses ${manager}, which is not installed. Nothing was changed.\nInstall it${manager === 'bun' ? '' : ' (corepack enable)'}, or run init with --package-manager npm or with --no-install.`,
  );
}

export function install(manager: PackageManager, cwd: string): void {
  // In CI, Yarn refuses to change the lock file, and with NODE_ENV=production most skip dev dependencies.
  const env = { ...process.env, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false', NODE_ENV: undefined };
  const run = (extra: string[]): { failed: boolean; errors: string } => {
    const args = [...PACKAGE_MANAGERS[manager].install, ...extra];
    const { status, stderr } = spawnSync(manager, args, { cwd, env, shell, stdio: ['inherit', 2, 'pipe'] });
    return { failed: status !== 0, errors: String(stderr ?? '') };
  };
  let result = run([]);
  if (result.failed && result.errors.includes('ERESOLVE')) {
    // Storybook's optional peers can clash with packages that the app has. --legacy-peer-deps would also remove the
    // peers that npm installed for the app.
    const clash = /Conflicting peer dependency: (\S+)/.exec(result.errors)?.[1] ?? 'a package';
    console.log(
      `npm found peer ranges that disagree about ${clash}. Installing with --force, which keeps the app's versions.`,
    );
    result = run(['--force', '--loglevel=error']);
  }
  process.stderr.write(result.errors);
  if (!result.failed) return;
  throw new CannotRunError(
    `The files are written, but ${manager} install failed.\nMend what it reports above, and run ${manager} install in ${cwd}.`,
  );
}
