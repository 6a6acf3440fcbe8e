import { fork } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { constants, setPriority, tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { formatDiagnostic, messageOf } from '../catalog/diagnostic.ts';
import type { SampleModules, SamplesOrder } from './sample-modules.ts';

/** The code of the screens' samples files, which the bundler loads in place of the empty ones on the disk. */
export interface Samples {
  /** Starts reading, so that the checker works while the bundler does. */
  warmUp(): void;
  /** Undefined when the shapes could not be read, which has then been reported. */
  moduleOf(screenId: string): Promise<string | undefined>;
  /** Reads again, a moment later. Until then, stories keep the shapes that they have. */
  refresh(): void;
  /** Hears of the screens whose shapes have changed. Returns what stops the calls. */
  onChange(listener: (screenIds: string[]) => void): () => void;
}

const SCRIPT = fileURLToPath(new URL(`samples-process${extname(import.meta.url)}`, import.meta.url));
const TIME_LIMIT_S = 180;
const PAUSE_MS = 800;

export function notRead(cause: string): string {
  return `The shapes of the app's data were not read, so samples are guessed from addresses: ${cause}\nAnswer the requests that matter with \`network\`, or run "screen-factory record".`;
}

/** `orderOf` gives undefined while samples are off. The process starts while its order is still being made. */
export function openSamples(orderOf: () => Promise<SamplesOrder> | undefined): Samples {
  const listeners = new Set<(screenIds: string[]) => void>();
  let modules = new Map<string, string>();
  let printed = new Set<string>();
  let reading: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isWaiting = false;

  async function read(): Promise<void> {
    isWaiting = false;
    const order = orderOf();
    if (!order) return;
    const result = await inChild(order).catch((error: unknown): SampleModules => {
      const message = notRead(messageOf(error));
      return { modules, diagnostics: [{ code: 'shapes-not-read', severity: 'warning', file: '.', line: 1, message }] };
    });
    const messages = new Set(result.diagnostics.map(formatDiagnostic));
    for (const message of messages) if (!printed.has(message)) console.warn(`\n${message}\n`);
    const changed = [...modules].flatMap(([id, code]) => (result.modules.get(id) === code ? [] : id));
    [modules, printed] = [result.modules, messages];
    if (changed.length > 0) for (const listener of listeners) listener(changed);
  }

  /** One reading at a time, and at most one more in line. */
  function readNext(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!isWaiting) reading = (reading ?? Promise.resolve()).then(read);
    isWaiting = true;
  }

  return {
    warmUp: () => void (reading ?? readNext()),
    async moduleOf(screenId) {
      if (modules.has(screenId)) return modules.get(screenId);
      if (!reading || timer) readNext();
      await reading;
      return modules.get(screenId);
    },
    refresh() {
      clearTimeout(timer);
      if (reading) timer = setTimeout(readNext, PAUSE_MS).unref();
    },
    onChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** The checker's calls block, and its memory is best given back when it is done. */
async function inChild(order: Promise<SamplesOrder>): Promise<SampleModules> {
  const folder = mkdtempSync(join(tmpdir(), 'screen-factory-'));
  const file = join(folder, 'samples');
  try {
    await runChild(order, file);
    return deserialize(readFileSync(file)) as SampleModules;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runChild(order: Promise<SamplesOrder>, file: string): Promise<void> {
  return new Promise((resolve, reject) => {
    // The checker is written in Go, and lives too briefly for most of its collections to pay.
    const options = { execArgv: [], timeout: TIME_LIMIT_S * 1000, env: { GOGC: '200', ...process.env } };
    const child = fork(SCRIPT, { ...options, serialization: 'advanced', stdio: ['ignore', 2, 2, 'ipc'] });
    child.once('error', reject);
    child.once('close', (code, signal) =>
      code === 0
        ? resolve()
        : reject(
            new Error(
              child.killed ? `that took more than ${TIME_LIMIT_S} s.` : `the process ended with ${signal ?? code}.`,
            ),
          ),
    );
    try {
      if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // It then competes with the dev server on equal terms.
    }
    order.then(
      (made) => child.send({ order: made, file }, () => undefined),
      (error: unknown) => (reject(error), child.kill()),
    );
  });
}
