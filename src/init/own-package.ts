import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { dependenciesOf, readManifest } from './manifest.ts';

const HOME = resolve(fileURLToPath(new URL('../..', import.meta.url)));

export interface OwnPackage {
  range: string;
  /** Set when a tarball of the running copy has to be made, in this folder. */
  packInto?: string;
}

/**
 * How the app can get the copy of the addon that is running, which need not be on a registry: as the folder that
 * holds it (npx's cache, say) got it, else as a tarball. A link to a checkout would bring a second React with it.
 */
export function ownPackage(dir: string, configDir: string, home = HOME): OwnPackage {
  const [host = '', inside] = home.split(`${sep}node_modules${sep}`);
  const range = inside === undefined ? undefined : dependenciesOf(readManifest(host))[PACKAGE_NAME];
  const fileRange = (path: string) => `file:${relative(dir, path).split(sep).join('/')}`;
  if (range) return { range: range.startsWith('file:') ? fileRange(resolve(host, range.slice(5))) : range };
  const packInto = join(dir, configDir);
  return { range: fileRange(join(packInto, `${PACKAGE_NAME}-${readManifest(home)?.version}.tgz`)), packInto };
}

export function packOwnPackage(into: string): void {
  mkdirSync(into, { recursive: true });
  const { status, stderr, error } = spawnSync('npm', ['pack', '--ignore-scripts'], {
    cwd: HOME,
    env: { ...process.env, npm_config_pack_destination: into },
    shell: process.platform === 'win32',
    encoding: 'utf8',
  });
  if (status === 0) return;
  throw new CannotRunError(
    `npm could not pack ${HOME}.\n${error?.message ?? stderr}\nInstall ${PACKAGE_NAME} in the app yourself, then run init again.`,
  );
}
