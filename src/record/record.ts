import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { storyId } from '../catalog/ids.ts';
import type { Screen } from '../catalog/model.ts';
import { capture } from './capture.ts';
import { recordingPath } from '../catalog/recording-path.ts';
import { findPlace, type Place } from './place.ts';
import { buildRecording, type RecordingResult } from './recording.ts';
import type { MaskOptions } from './secrets.ts';

const LONGEST_WAIT_MS = 15_000;

export interface RecordOptions extends MaskOptions {
  dir: string;
  screens: Screen[];
  url: string;
  name: string;
  /** The screen to save under, in place of the one at the page's route. */
  screen?: Screen;
  force?: boolean;
  /** A file of Playwright's with the cookies and storage to start from. */
  storageState?: string;
  /** Present when a person drives the browser. */
  person?: Person;
}

export interface Person {
  /** Resolves when they say that the page shows the state, or close it. */
  reachState(page: Page, problem?: string): Promise<void>;
  agrees(question: string): Promise<boolean>;
}

export interface Saved extends RecordingResult {
  screen: Screen;
  /** Relative to the project folder. */
  file: string;
}

export async function record(browser: Browser, options: RecordOptions): Promise<Saved> {
  const { url, screens, name, person } = options;
  const page = await open(browser, options);
  const captured = capture(page);
  await page.goto(url).catch((error: unknown) => {
    const cause = /net::\w+|Timeout \w+/.exec(messageOf(error))?.[0] ?? 'it is not a page';
    throw new CannotRunError(
      `${new URL(url).origin} could not be opened: ${cause}.\nStart the app, and give its address.`,
    );
  });
  for (let problem: string | undefined; ;) {
    await (person ? person.reachState(page, problem) : captured.quiet(LONGEST_WAIT_MS));
    const session = await captured.session();
    const place = findPlace(screens, session.url, options.screen);
    if (place) {
      const result = await buildRecording(session, place, name, options);
      if (!person && !options.screen && place.screen !== findPlace(screens, url)?.screen) {
        result.notes.push(
          `The app went on to ${result.recording.url}. To sign in first, record in a window or pass --storage-state.`,
        );
      }
      return { ...result, screen: place.screen, file: await save(result, place, options) };
    }
    problem = `No screen has a route for ${new URL(session.url).pathname}.`;
    if (person && !page.isClosed()) continue;
    throw new CannotRunError(`${problem}\nName one with --screen <id or name>; screen-factory list shows them.`);
  }
}

async function open(browser: Browser, { person, storageState }: RecordOptions): Promise<Page> {
  try {
    return await browser.newPage({ storageState, ...(person && { viewport: null }) });
  } catch (error) {
    if (!storageState) throw error;
    throw new CannotRunError(
      `--storage-state ${storageState} could not be read as JSON.\nMake the file with: npx playwright open --save-storage=${storageState} <url>`,
    );
  }
}

async function save({ recording }: RecordingResult, { screen }: Place, options: RecordOptions): Promise<string> {
  const { dir, name, force, person } = options;
  const rival = screen.useCases.find((useCase) => useCase.storyId === storyId(screen.id, name));
  if (rival?.kind === 'declared' || rival?.kind === 'free') {
    throw new CannotRunError(
      `${screen.name} already has the use case "${rival.name}".\nChoose another name with --as.`,
    );
  }
  const file = recordingPath(screen, name);
  const path = join(dir, file);
  if (existsSync(path) && !force && !(await person?.agrees(`${file} exists. Replace it?`))) {
    throw new CannotRunError(
      `${file} exists, and is left as it was.\nChoose another name with --as, or replace it with --force.`,
    );
  }
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${JSON.stringify(recording, null, 2)}\n`);
  } catch (error) {
    throw new CannotRunError(`${file} cannot be written: ${messageOf(error)}\nMend that, and record again.`);
  }
  return file;
}
