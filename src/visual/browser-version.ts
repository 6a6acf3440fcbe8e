import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { promisify } from 'node:util';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';

const VERSION = /\d+(\.\d+){3}/;

/** Such as `Chromium 140.0.7339.80`, found without opening the browser. */
export async function browserVersion(executable: string): Promise<string> {
  // On Windows --version opens a window. There the version is the name of a file or folder beside the program.
  if (process.platform === 'win32') {
    const versions = readdirSync(dirname(executable)).flatMap((name) => VERSION.exec(name)?.[0] ?? []);
    return [basename(executable, '.exe'), ...new Set(versions)].join(' ');
  }
  try {
    const { stdout } = await promisify(execFile)(executable, ['--version'], { timeout: 60_000 });
    return new RegExp(`.*?${VERSION.source}`).exec(stdout)?.[0] ?? stdout.trim();
  } catch (error) {
    throw new CannotRunError(
      `The browser ${executable} does not run.\n${messageOf(error).trim()}\nSet visual.browser in screen-factory.config.ts to a Chrome or Chromium that does.`,
    );
  }
}
