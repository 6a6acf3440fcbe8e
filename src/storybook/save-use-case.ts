import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRecord, parseJsonOr } from '../catalog/data.ts';
import { messageOf } from '../catalog/diagnostic.ts';
import { SAVE_EVENT, SAVED_EVENT, type Edit, type SaveRequest, type SaveResult } from '../catalog/edits.ts';
import { storyId } from '../catalog/ids.ts';
import { RECORDING_FORMAT, type Screen } from '../catalog/model.ts';
import { recordingPath } from '../catalog/recording-path.ts';
import type { Project } from '../project/project.ts';
import { applyPatch } from '../runtime/samples/patch.ts';
import { readJsonObject } from '../source/json.ts';
import type { ServerChannel } from './project-of.ts';

export function saveUseCasesOnRequest(project: Project, channel: ServerChannel): void {
  channel.on(SAVE_EVENT, (text) => {
    try {
      channel.emit(SAVED_EVENT, saveUseCase(project.dir, project.catalog.screens, readRequest(text)));
    } catch (error) {
      channel.emit(SAVED_EVENT, { problem: `Nothing was saved: ${messageOf(error)}` } satisfies SaveResult);
    }
  });
}

function readRequest(text: unknown): SaveRequest {
  const request = parseJsonOr(String(text), undefined);
  const { name, storyId: id, fields } = isRecord(request) ? request : {};
  if (typeof name === 'string' && typeof id === 'string' && isRecord(fields)) return request as SaveRequest;
  throw new Error('the request cannot be read. Reload Storybook, and try again.');
}

/** Stores a story with its changed answers as a new use case. It is a file of its own, so no other is ever touched. */
export function saveUseCase(dir: string, screens: Screen[], request: SaveRequest): SaveResult {
  const name = request.name.trim();
  const screen = screens.find(({ useCases }) => useCases.some((useCase) => useCase.storyId === request.storyId));
  const basis = screen?.useCases.find((useCase) => useCase.storyId === request.storyId);
  if (!screen || !basis) return { problem: `The story ${request.storyId} is gone. Reload Storybook.` };
  if (name === '') return { problem: 'Give the use case a name.' };
  const id = storyId(screen.id, name);
  const rival = screen.useCases.find((useCase) => useCase.storyId === id);
  if (rival) return { problem: `${screen.name} already has the use case "${rival.name}". Choose another name.` };

  const earlier: Record<string, unknown> = basis.recording
    ? { ...readJsonObject(join(dir, basis.recording)), formatVersion: RECORDING_FORMAT }
    : { formatVersion: RECORDING_FORMAT, name, screen: screen.id, route: screen.routes[0] };
  const { network = {}, serverData, layoutData, loaderData } = request.fields;
  const basedOn = basis.kind === 'declared' ? basis.name : earlier.basedOn;
  const recording = {
    ...earlier,
    name,
    basedOn,
    network: byKey(earlier.network, network, withEdit),
    ...(serverData && { serverData: byKey(earlier.serverData, serverData, withChange) }),
    ...(layoutData && { layoutData: byKey(earlier.layoutData, layoutData, withChange) }),
    ...(loaderData !== undefined && { loaderData: withChange(earlier.loaderData, loaderData) }),
  };

  const file = recordingPath(screen, name);
  mkdirSync(dirname(join(dir, file)), { recursive: true });
  try {
    writeFileSync(join(dir, file), `${JSON.stringify(recording, null, 2)}\n`, { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    return { problem: `${file} exists, and is left as it was. Choose another name.` };
  }
  return { file, storyId: id };
}

function byKey<Change>(
  earlier: unknown,
  changes: Record<string, Change>,
  join: (was: unknown, change: Change) => unknown,
) {
  const written = isRecord(earlier) ? earlier : {};
  const joined = Object.entries(changes).map(([key, change]) => [key, join(written[key], change)]);
  return { ...written, ...Object.fromEntries(joined) };
}

/** The server's data is a patch, or else the whole value. */
function withChange(data: unknown, change: unknown): unknown {
  return isRecord(change) && 'patch' in change ? withEdit(data, { patch: change.patch }) : change;
}

/** A patch on a patch is one patch. */
function withEdit(answer: unknown, edit: Edit): object {
  if (!isRecord(answer)) return edit;
  const { patch, ...rest } = answer;
  return 'patch' in edit ? { ...rest, patch: applyPatch(patch, edit.patch) } : { ...rest, ...edit };
}
