import { join } from 'node:path';
import { isRecord } from '../catalog/data.ts';
import { messageOf } from '../catalog/diagnostic.ts';
import { RECORDING_FORMAT, RECORDING_SUFFIX } from '../catalog/model.ts';
import { findByPath } from '../catalog/routes.ts';
import { strictJson } from '../source/edited-json.ts';
import { lineAt } from '../source/source-file.ts';
import { projectPath, report, type AppContext } from './context.ts';
import type { Unsettled } from './identity.ts';

type Header =
  | { name: string; screen: unknown; route: unknown; url: unknown }
  | { code: string; message: string; line: number };

function readHeader(text: string): Header {
  const invalid = (cause: string, line = 1) => ({
    code: 'recording-invalid',
    message: `${cause}.\nMend the file, or record it again.`,
    line,
  });
  let data: unknown;
  try {
    data = JSON.parse(strictJson(text));
  } catch (error) {
    const line = isRecord(error) && typeof error.line === 'number' ? error.line : 1;
    return invalid(`The recording is not JSON: ${messageOf(error).replace(/\s+/g, ' ')}`, line);
  }
  if (!isRecord(data)) return invalid('The recording is not a JSON object');
  const { formatVersion, name, screen, route, url, network } = data;
  if (formatVersion === undefined)
    return invalid(`The recording has no "formatVersion", which is ${RECORDING_FORMAT} in this version`);
  if (formatVersion !== RECORDING_FORMAT) {
    const message = `The recording has the formatVersion ${JSON.stringify(formatVersion)}, and this version reads ${RECORDING_FORMAT}.\nUpdate the package, or record it again.`;
    return { code: 'recording-version', message, line: lineAt(text, text.indexOf('"formatVersion"')) };
  }
  if (typeof name !== 'string' || name === '') return invalid('The recording has no "name"');
  return isRecord(network) ? { name, screen, route, url } : invalid('The recording has no "network" object');
}

/** Gives each recording in the app's `recordings` folder to its screen: by id, else by route, else by address. */
export function addRecordings(app: AppContext, screens: Unsettled[]): void {
  const paths = app.sources.filesIn(join(app.root, 'recordings')).filter((path) => path.endsWith(RECORDING_SUFFIX));
  for (const path of paths) {
    const header = app.sources.derive(path, readHeader);
    if ('code' in header) {
      report(app, 'error', header.code, { path, line: header.line }, header.message);
      continue;
    }
    const { name, route, url } = header;
    const routed = screens.filter(({ routes }) => !routes.includes('*'));
    const screen =
      screens.find(({ id }) => id === header.screen) ??
      screens.find(({ routes }) => routes.some((known) => known === route)) ??
      (typeof url === 'string' ? findByPath(routed, url.replace(/[?#].*/, '')) : undefined);
    const recording = projectPath(app.dir, path);
    if (screen) screen.useCases.push({ name, kind: 'recorded', recording, at: { file: recording, line: 1 } });
    else {
      const message = `${whyUnplaced(header)}.\nSet "screen" to an id from \`screen-factory list --json\`, or delete the recording.`;
      report(app, 'warning', 'recording-without-screen', { path, line: 1 }, message);
    }
  }
}

function whyUnplaced({ screen, route, url }: Record<'screen' | 'route' | 'url', unknown>): string {
  const tried = Object.entries({ id: screen, route, address: url })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `the ${key} ${JSON.stringify(value)}`);
  return tried.length > 0 ? `No screen has ${tried.join(' or ')}` : 'The recording names no screen';
}
