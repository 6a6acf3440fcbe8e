import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { OWN_FOLDER } from '../files/own-package.ts';
import { relativePath } from '../source/relative-path.ts';
import { dependenciesOf, readManifest } from './manifest.ts';

export interface OwnPackage {
  range: string;
  /** Set when a tarball of the running copy has to be made, in this folder. */
  packInto?: string;
}

/**
 * How the app can get the copy of the addon that is running, which need not be on a registry: as the folder that
 * holds it (npx's cache, say) got it, else as a tarball. A link to a checkout would bring a second React with it.
 */
export function ownPackage(dir: string, configDir: string, home = OWN_FOLDER): OwnPackage {
  const [host = '', inside] = home.split(`${sep}node_modules${sep}`);
  const range = inside === undefined ? undefined : dependenciesOf(readManifest(host))[PACKAGE_NAME];
  const fileRange = (path: string) => `file:${relativePath(dir, path)}`;
  if (range) return { range: range.startsWith('file:') ? fileRange(resolve(host, range.slice(5))) : range };
  const packInto = join(dir, configDir);
  return { range: fileRange(join(packInto, `${PACKAGE_NAME}-${readManifest(home)?.version}.tgz`)), packInto };
}

export function packOwnPackage(into: string): void {
  mkdirSync(into, { recursive: true });
  const { status, stderr, error } = spawnSync('npm', ['pack', '--ignore-scripts'], {
    cwd: OWN_FOLDER,
    env: { ...process.env, npm_config_pack_destination: into },
    shell: process.platform === 'win32',
    encoding: 'utf8',
  });
  if (status === 0) return;
  throw new CannotRunError(
    `npm could not pack ${OWN_FOLDER}.\n${error?.message ?? stderr}\nInstall ${PACKAGE_NAME} in the app yourself, then run init again.`,
  );
}
