import { resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { countOf } from '../catalog/count-of.ts';
import { CannotRunError } from '../catalog/diagnostic.ts';
import type { Screen } from '../catalog/model.ts';
import { record, type Person, type Saved } from '../record/record.ts';
import { launchBrowser } from '../visual/browser.ts';
import type { Command } from './command.ts';
import { readCatalog } from './read-catalog.ts';

export const command: Command = {
  help: `Usage: screen-factory record <url> [dir] --as "<name>" [options]

Opens your running app. Get to the state you want and press Enter: the responses are saved, with secrets masked, as
a use case of the screen at that route.

  --as <name>              the name of the use case
  --headless               only load the address; the default with no terminal or display
  --screen <id or name>    the screen to save under, in place of the one at the route
  --force                  replace a recording of the same name
  --mask <field>           mask this field too; can be repeated
  --keep <field>           leave this field as it is; can be repeated
  --storage-state <file>   start with the cookies and storage that Playwright saved`,
  options: {
    as: { type: 'string' },
    headless: { type: 'boolean' },
    screen: { type: 'string' },
    force: { type: 'boolean' },
    mask: { type: 'string', multiple: true },
    keep: { type: 'string', multiple: true },
    'storage-state': { type: 'string' },
  },
  async run([address = '', folder = '.'], options) {
    const url = /^(localhost|[\d.]+)(:\d+|\/|$)/.test(address) ? `http://${address}` : address;
    const name = options.as?.toString().trim();
    if (!/^https?:/.test(url) || !URL.canParse(url) || !name) {
      throw new CannotRunError(
        'record needs the address of the running app and a name.\nWrite: screen-factory record http://localhost:5173/cart --as "Full cart"',
      );
    }
    const dir = resolve(folder);
    const { settings, catalog } = await readCatalog(dir);
    const { screens } = catalog;
    if (screens.length === 0) {
      throw new CannotRunError(
        `No screen was found in ${dir}.\nRun record in the app's folder, or name it after the address.`,
      );
    }
    const screen = options.screen === undefined ? undefined : screenNamed(String(options.screen), screens);
    const headless = options.headless === true || !hasWindow();
    if (headless && !options.headless) console.log('There is no terminal or display, so the address is only loaded.');
    // Playwright would close the window on these, which is the sign to save. It kills the browser on exit anyway.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(2));
    const signals = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
    const browser = await launchBrowser({ dir, browser: settings.visual.browser, headless, ...signals });
    try {
      const list = (option: unknown) => (Array.isArray(option) ? option.map(String) : []);
      const saved = await record(browser, {
        dir,
        screens,
        url,
        name,
        screen,
        force: options.force === true,
        mask: list(options.mask),
        keep: list(options.keep),
        storageState: options['storage-state']?.toString(),
        person: headless ? undefined : personAtTerminal,
      });
      console.log(describe(saved));
      return 0;
    } finally {
      await browser.close();
    }
  },
};

function hasWindow(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return process.stdin.isTTY && (process.platform !== 'linux' || Boolean(DISPLAY || WAYLAND_DISPLAY));
}

function screenNamed(text: string, screens: Screen[]): Screen {
  const [found, other] = screens.filter(({ id, name }) => id === text || name === text);
  if (found && !other) return found;
  throw new CannotRunError(
    `${found ? 'Several screens are' : 'No screen is'} called "${text}".\nGive an id from screen-factory list --json.`,
  );
}

const personAtTerminal: Person = {
  async reachState(page, problem) {
    const closed = new AbortController();
    page.once('close', () => closed.abort());
    if (problem) console.log(problem);
    await ask('Get to the state in the browser, then press Enter here or close the window. ', closed.signal);
  },
  agrees: async (question) => /^y/i.test(await ask(`${question} [y/N] `)),
};

async function ask(question: string, signal?: AbortSignal): Promise<string> {
  // Not as a terminal, so that Ctrl+C ends the command and is not taken for an answer.
  const lines = createInterface({ input: process.stdin, output: process.stdout, terminal: false });
  return lines
    .question(question, { signal })
    .catch(() => '')
    .finally(() => lines.close());
}

function describe({ recording, screen, file, masked, notes }: Saved): string {
  const count = Object.keys(recording.network).length;
  return [
    `Saved ${countOf(count, 'response')} as "${recording.name}" of ${screen.name}:\n  ${file}`,
    masked.length > 0 ? `Masked:\n  ${masked.join('\n  ')}` : 'Nothing looked like a secret.',
    count === 0 && 'The page made no API request. Data that is fetched on the server cannot be recorded.',
    ...notes,
    'Personal data is not masked. Read the file before you commit it.',
  ]
    .filter(Boolean)
    .join('\n\n');
}
