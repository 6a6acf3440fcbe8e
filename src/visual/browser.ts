import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';
import type { Browser, BrowserType, LaunchOptions } from 'playwright-core';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { findPeer } from './packages.ts';

const BROWSER_VARIABLE = 'SCREEN_FACTORY_BROWSER';

const COMMAND_NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome-stable',
  'google-chrome',
  'chrome',
  'microsoft-edge',
];

const HOW_TO_GET_ONE = `Install Chrome or Chromium, or run: npx playwright-core install chromium
For a browser in an unusual place, set visual.browser in screen-factory.config.ts or ${BROWSER_VARIABLE} to its path.`;

/** Playwright already turns background networking off; these close what it leaves open. */
export const QUIET_ARGUMENTS = ['--disable-quic', '--disable-sync', '--disable-domain-reliability', '--no-pings'];

/** Keeps sandboxed frames in their page's process, where the guard sees their requests. Not for a person's window. */
const ONE_PROCESS = '--disable-site-isolation-trials';

export interface BrowserOptions extends LaunchOptions {
  /** The project folder. */
  dir: string;
  /** `visual.browser` of the settings. */
  browser?: string | undefined;
}

/**
 * Starts Chromium, headless unless told otherwise.
 *
 * @example const browser = await launchBrowser({ dir, browser: settings.visual.browser, headless: false });
 */
export async function launchBrowser({ dir, browser, args = [], ...options }: BrowserOptions): Promise<Browser> {
  const executablePath = findBrowser(dir, browser);
  const chromium = loadChromium(dir);
  const own = [...QUIET_ARGUMENTS, ...(options.headless === false ? [] : [ONE_PROCESS])];
  try {
    return await chromium.launch({ ...options, executablePath, args: [...own, ...args] });
  } catch (error) {
    const cause = messageOf(error).split('\n').slice(0, 8).join('\n');
    throw new CannotRunError(`The browser ${executablePath} did not start.\n${cause}\n${HOW_TO_GET_ONE}`);
  }
}

/** The project's own Playwright comes first, because the browser it downloaded belongs to that version. */
function loadChromium(dir: string): BrowserType {
  const folder = findPeer(['@playwright/test', 'playwright', 'playwright-core'], dir);
  if (!folder) throw new CannotRunError('Playwright is not installed.\nRun: npm install --save-dev @playwright/test');
  return (createRequire(import.meta.url)(folder) as { chromium: BrowserType }).chromium;
}

/** The browser's path: the setting, the environment variable, PATH, the usual install places, then Playwright's own. */
export function findBrowser(dir: string, setting?: string, env: NodeJS.ProcessEnv = process.env): string {
  const chosen = setting || env[BROWSER_VARIABLE];
  if (chosen) {
    const found = [resolve(dir, chosen), ...onPath(chosen, env)].find(isExecutable);
    if (found) return found;
    const source = setting ? 'visual.browser' : BROWSER_VARIABLE;
    throw new CannotRunError(
      `${source} is "${chosen}", which is not an executable file.\nCorrect the path, or remove it to have a browser looked for.`,
    );
  }
  const candidates = [
    env.CHROME_PATH ?? '',
    ...COMMAND_NAMES.flatMap((name) => onPath(name, env)),
    ...usualPlaces(env),
  ];
  const found = candidates.find(isExecutable) ?? loadChromium(dir).executablePath();
  if (isExecutable(found)) return found;
  throw new CannotRunError(`No browser was found.\n${HOW_TO_GET_ONE}`);
}

function onPath(name: string, env: NodeJS.ProcessEnv): string[] {
  const file = process.platform === 'win32' && !name.endsWith('.exe') ? `${name}.exe` : name;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file));
}

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].flatMap((name) =>
      ['/', env.HOME ?? '/'].map((base) => join(base, `Applications/${name}.app/Contents/MacOS/${name}`)),
    );
  }
  if (process.platform !== 'win32') return ['/opt/google/chrome/chrome'];
  const bases = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter((base) => base !== undefined);
  const files = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
  return files.flatMap((file) => bases.map((base) => join(base, file)));
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
