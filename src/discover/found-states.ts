import { basename, dirname, join } from 'node:path';
import { isRecord } from '../catalog/data.ts';
import { resolveDevices, type Device } from '../catalog/devices.ts';
import { messageOf } from '../catalog/diagnostic.ts';
import { EXPLORED_FILE, STATE_FORMAT, STATE_SUFFIX, STATES_FOLDER, type StateCoverage } from '../catalog/found.ts';
import { parseJson } from '../source/json.ts';
import { projectPath, report, type AppContext } from './context.ts';
import type { Unsettled } from './identity.ts';

type Reading = { data: Record<string, unknown> } | { problem: string; line: number };

const FIELDS =
  'formatVersion name screen route basedOn url session props stored globals network serverData layoutData loaderData steps devices'.split(
    ' ',
  );

function read(text: string): Reading {
  try {
    const data = parseJson(text);
    return isRecord(data) ? { data } : { problem: 'It is not a JSON object', line: 1 };
  } catch (error) {
    return { problem: `It is not JSON: ${messageOf(error)}`, line: (error as { line?: number }).line ?? 1 };
  }
}

function problemOf(data: Record<string, unknown>, known: Device[]): string | undefined {
  const { formatVersion, name, steps = [], devices } = data;
  if (formatVersion !== STATE_FORMAT)
    return `It has the formatVersion ${JSON.stringify(formatVersion)}, and this version reads ${STATE_FORMAT}`;
  if (typeof name !== 'string' || name.trim() === '') return 'It has no "name"';
  const stray = Object.keys(data).find((key) => !FIELDS.includes(key));
  if (stray !== undefined)
    return `It has the unknown field ${JSON.stringify(stray)}. The fields are ${FIELDS.join(', ')}`;
  const isStep = (step: unknown): boolean =>
    isRecord(step) &&
    /^(click|fill|choose)$/.test(String(step.do)) &&
    typeof step.role === 'string' &&
    typeof step.name === 'string';
  if (!Array.isArray(steps) || !steps.every(isStep))
    return 'Each of its "steps" needs "do" (click, fill or choose), "role" and "name"';
  try {
    if (devices !== undefined) resolveDevices([devices].flat(), known);
  } catch (error) {
    return messageOf(error).replace(/\.$/, '');
  }
  return devices === undefined || Array.isArray(devices) ? undefined : 'Its "devices" are not a list';
}

/** Gives each state that `explore` has stored to its screen, by id or else by route, and the coverage beside them. */
export function addFoundStates(app: AppContext, screens: Unsettled[], devices: Device[]): void {
  for (const path of app.sources.filesIn(join(app.root, STATES_FOLDER))) {
    const isState = path.endsWith(STATE_SUFFIX);
    if (!isState && basename(path) !== EXPLORED_FILE) continue;
    const reading = app.sources.derive(path, read);
    const { data = {}, line = 1 } = { data: undefined, line: undefined, ...reading };
    const screen =
      screens.find(({ id }) => id === data.screen) ??
      screens.find(({ routes }) => routes.some((route) => route === data.route));
    if (!isState) {
      // `explore` says what is wrong with its own record.
      if (screen && isCoverage(data.coverage))
        screen.coverage = {
          branches: data.coverage.branches,
          shown: data.coverage.shown,
          missed: data.coverage.missed,
        };
      continue;
    }
    const basis = screen?.useCases.find(({ kind, name }) => kind === 'declared' && name === data.basedOn);
    const lostBasis =
      screen &&
      data.basedOn !== undefined &&
      !basis &&
      `It is based on the use case ${JSON.stringify(data.basedOn)}, which the screen does not declare`;
    const problem = 'problem' in reading ? reading.problem : (problemOf(data, devices) ?? lostBasis);
    const recording = projectPath(app.dir, path);
    if (problem)
      report(
        app,
        'error',
        'state-invalid',
        { path, line },
        `The found state cannot be used. ${problem}.\nMend the file, or delete it.`,
      );
    else if (!screen) {
      const message = `No screen has the id ${JSON.stringify(data.screen)}.\nSet "screen" to an id from \`screen-factory list --json\`, or delete ${dirname(recording)}.`;
      report(app, 'warning', 'state-without-screen', { path, line }, message);
    } else {
      const own = (data.devices as unknown[] | undefined) ?? basis?.devices;
      screen.useCases.push({
        name: String(data.name),
        kind: 'found',
        recording,
        ...(own && { devices: own }),
        at: { file: recording, line },
      });
    }
  }
}

function isCoverage(value: unknown): value is StateCoverage {
  return (
    isRecord(value) &&
    typeof value.branches === 'number' &&
    typeof value.shown === 'number' &&
    Array.isArray(value.missed)
  );
}
