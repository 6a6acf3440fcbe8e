import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRecord } from '../catalog/data.ts';
import { messageOf } from '../catalog/diagnostic.ts';
import { STATE_FORMAT } from '../catalog/found.ts';
import type { Screen } from '../catalog/model.ts';
import { exploredPath, statePath } from '../catalog/recording-path.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { UNFINISHED_FILE, writeAtomically } from '../files/write-atomically.ts';
import { readText } from '../source/encoding.ts';
import { parseJson } from '../source/json.ts';
import type { Written } from './choose.ts';
import { ScreenFailure, type Exploration, type NewState } from './explore-screen.ts';

/** The content of a screen's `explored.json`. */
export interface Explored extends Omit<Exploration, 'states'> {
  formatVersion: number;
  screen: string;
  /** Of all that the result follows from. */
  hash: string;
  /** Every state that was ever written. One whose file is gone has been dismissed. */
  written: Written[];
}

export function readExplored(dir: string, screen: Screen): Explored | undefined {
  const file = exploredPath(screen);
  if (!existsSync(join(dir, file))) return undefined;
  try {
    const data = parseJson(readText(join(dir, file)));
    const { formatVersion, written, coverage, findings, notes } = isRecord(data) ? data : {};
    if (formatVersion !== STATE_FORMAT)
      throw new Error(
        `it has the formatVersion ${JSON.stringify(formatVersion)}, and this version reads ${STATE_FORMAT}`,
      );
    if (![written, findings, notes].every(Array.isArray) || !isRecord(coverage)) throw new Error('a field is missing');
    return data as Explored;
  } catch (error) {
    throw new ScreenFailure(
      `${file} cannot be read: ${messageOf(error)}.\nMend it. If you delete it, dismissed states may come back.`,
    );
  }
}

export function dismissedIn(dir: string, screen: Screen, explored: Explored | undefined): Written[] {
  const isThere = ({ name }: Written): boolean =>
    existsSync(join(dir, statePath(screen, name))) || screen.useCases.some((useCase) => useCase.name === name);
  return explored?.written.filter((one) => !isThere(one)) ?? [];
}

/** False when a file is in the way, which is then left as it is. */
export function writeState(dir: string, screen: Screen, { name, fields }: NewState): boolean {
  const path = join(dir, statePath(screen, name));
  if (existsSync(path)) return false;
  writeAtomically(
    path,
    readable({ formatVersion: STATE_FORMAT, name, screen: screen.id, route: screen.routes[0], ...fields }),
  );
  return true;
}

/** After the states, so that a run which is killed in between has dismissed none. */
export function writeExplored(dir: string, screen: Screen, explored: Explored): void {
  const path = join(dir, exploredPath(screen));
  const text = readable(explored);
  if (readIfThere(path)?.replaceAll('\r\n', '\n') !== text) writeAtomically(path, text);
  for (const name of readdirSync(dirname(path)))
    if (UNFINISHED_FILE.test(name)) rmSync(join(dirname(path), name), { force: true });
}

const WIDTH = 110;

/** JSON in which all that fits on a line stands on one. */
function readable(value: unknown): string {
  const spelled = (part: unknown, indent: string, lead: number): string => {
    if (typeof part !== 'object' || part === null) return JSON.stringify(part);
    const entries = Array.isArray(part)
      ? part.map((item) => ['', item] as const)
      : Object.entries(part).map(([key, field]) => [`${JSON.stringify(key)}: `, field] as const);
    const lines = entries.map(([key, field]) => key + spelled(field, `${indent}  `, key.length));
    const [open, close, space] = Array.isArray(part) ? ['[', ']', ''] : ['{', '}', lines.length > 0 ? ' ' : ''];
    const line = open + space + lines.join(', ') + space + close;
    const fits =
      indent !== '' &&
      indent.length + lead + line.length < WIDTH &&
      !line.includes('\n') &&
      !(Array.isArray(part) && part.length > 1 && isRecord(part[0]));
    return fits || lines.length === 0
      ? line
      : `${open}\n${lines.map((one) => `${indent}  ${one}`).join(',\n')}\n${indent}${close}`;
  };
  return `${spelled(JSON.parse(JSON.stringify(value)), '', 0)}\n`;
}
