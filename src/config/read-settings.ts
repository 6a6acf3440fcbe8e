import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { literal } from '../catalog/code.ts';
import { isRecord } from '../catalog/data.ts';
import { DEFAULT_DEVICES, resolveDevices } from '../catalog/devices.ts';
import { messageOf } from '../catalog/diagnostic.ts';
import { findVariant, VARIANT_PRESETS, type Variant } from '../catalog/modes.ts';
import { nearest } from '../catalog/nearest.ts';
import type { Settings, VisualSettings } from '../catalog/settings.ts';
import { kindOf } from '../source/listing.ts';
import { relativePath } from '../source/relative-path.ts';

type Report = (code: string, key: string, message: string) => void;

/** Each reader returns the setting, or throws the cause and the fix. */
type Readers<Shape> = { [Key in keyof Shape]-?: (value: unknown, key: string) => Shape[Key] };

export function defaultSettings(): Settings {
  return {
    roots: ['.'],
    include: [],
    exclude: [],
    devices: resolveDevices(DEFAULT_DEVICES),
    variants: [],
    freeUseCases: false,
    isolation: 'reload',
    unanswered: 'hold',
    visual: {},
  };
}

const SHARED_FIELDS = {
  prepare: (value: unknown, key: string) => check(typeof value === 'function', value, key, 'a function'),
  network: (value: unknown, key: string) => check(typeof value === 'object', value, key, 'handlers or an object'),
  storage: record,
  session: (value: unknown, key: string) =>
    check(typeof value === 'boolean' || isRecord(value), value, key, "false, true or { user: { name: 'Ada' } }"),
  now: (value: unknown, key: string) =>
    check(!Number.isNaN(new Date(value as string).getTime()), value, key, "a date, such as '2030-01-15T09:00:00Z'"),
  state: (value: unknown) => value,
  layoutData: record,
  serverData: record,
  parameters: record,
};

export function readSettings(config: Record<string, unknown>, dir: string, report: Report): Settings {
  const readers: Readers<Omit<Settings, 'file' | 'shared'>> = {
    roots: (value, key) => {
      check(strings(value, key).length > 0, value, key, 'at least one folder');
      const roots = strings(value, key).flatMap((root) => attempt(key, report, () => findFolders(root, dir)) ?? []);
      return [...new Set(roots)];
    },
    include: patterns,
    exclude: patterns,
    notScreens: patterns,
    // A device is the user's own object, which may hold more than data.
    devices: (value, key) => JSON.parse(JSON.stringify(resolveDevices(list(value, key)))) as Settings['devices'],
    variants: (value, key) => readVariants(list(value, key), report),
    shell: (value, key) => findModule(text(value, key), key, dir),
    defaults: (value, key) => findModule(text(value, key), key, dir),
    freeUseCases: oneOf(true, false),
    samples: oneOf(true, false),
    isolation: oneOf('reset', 'reload'),
    unanswered: oneOf('hold', 'fail', 'send'),
    visual: (value, key) => readObject(record(value, key), VISUAL, report),
  };
  const read = Object.entries(readObject<Record<string, unknown>>(config, { ...readers, ...SHARED_FIELDS }, report));
  const own = Object.fromEntries(read.filter(([key]) => key in readers));
  const fields = Object.fromEntries(read.filter(([key]) => key in SHARED_FIELDS));
  const keys = Object.keys(fields);
  const shared = keys.length > 0 ? { keys, code: isPlainData(fields) ? literal(fields) : undefined } : undefined;
  return { ...defaultSettings(), ...own, shared };
}

function isPlainData(value: unknown, holders: unknown[] = []): boolean {
  if (typeof value !== 'object' || value === null) return !['function', 'symbol', 'bigint'].includes(typeof value);
  return (
    !holders.includes(value) &&
    (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) &&
    Object.values(value).every((part) => isPlainData(part, [...holders, value]))
  );
}

const VISUAL: Readers<VisualSettings> = {
  browser: text,
  threshold: (value, key) =>
    check(typeof value === 'number' && value >= 0 && value <= 1, value as number, key, 'a number from 0 to 1'),
  layout: oneOf('warn', 'fail', 'off'),
};

const VARIANT: Readers<Variant> = {
  name: text,
  colorScheme: oneOf('light', 'dark'),
  direction: oneOf('ltr', 'rtl'),
  locale: text,
  textScale: (value, key) => check(typeof value === 'number' && value > 0, value as number, key, 'a number above 0'),
};

function readObject<Shape>(object: Record<string, unknown>, readers: Readers<Shape>, report: Report): Partial<Shape> {
  const known = Object.keys(readers);
  const entries = Object.entries(object).flatMap(([key, value]) => {
    if (value === undefined || key === '$schema') return [];
    if (known.includes(key)) return attempt(key, report, () => [[key, readers[key as keyof Shape](value, key)]]) ?? [];
    const meant = nearest(key, known);
    const fix = meant ? `Did you mean "${meant}"?` : `Remove it, or use one of ${known.join(', ')}.`;
    report('config-unknown-key', key, `There is no setting named "${key}".\n${fix}`);
    return [];
  });
  return Object.fromEntries(entries) as Partial<Shape>;
}

function attempt<Result>(key: string, report: Report, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    report('config-invalid', key, messageOf(error));
    return undefined;
  }
}

function check<Value>(holds: boolean, value: Value, key: string, expected: string): Value {
  if (holds) return value;
  const shown = typeof value === 'function' ? 'a function' : JSON.stringify(value);
  throw new Error(`"${key}" cannot be ${shown}.\nGive it ${expected}.`);
}

function text(value: unknown, key: string): string {
  return check(typeof value === 'string' && value !== '', value as string, key, 'a string');
}

function record(value: unknown, key: string): Record<string, unknown> {
  return check(isRecord(value), value as Record<string, unknown>, key, 'an object');
}

function list(value: unknown, key: string): unknown[] {
  return check(Array.isArray(value), value as unknown[], key, 'a list');
}

function strings(value: unknown, key: string): string[] {
  const holds = Array.isArray(value) && value.every((item) => typeof item === 'string' && item !== '');
  return check(holds, value as string[], key, 'a list of strings');
}

/** A backslash is a Windows separator, unless it escapes a bracket. */
function patterns(value: unknown, key: string): string[] {
  return strings(value, key).map((pattern) => pattern.replace(/\\(?![()[\]])/g, '/').replace(/^\.\//, ''));
}

function oneOf<const Choice>(...choices: Choice[]): (value: unknown, key: string) => Choice {
  const expected = choices.map((choice) => JSON.stringify(choice)).join(' or ');
  return (value, key) => check(choices.includes(value as Choice), value as Choice, key, expected);
}

function readVariants(inputs: unknown[], report: Report): Variant[] {
  const expected = `${Object.keys(VARIANT_PRESETS).join(', ')}, or objects such as { name: 'german', locale: 'de' }`;
  const variants = inputs.map((input) => {
    const variant = isRecord(input) ? readObject(input, VARIANT, report) : findVariant(input);
    check(variant?.name !== undefined, input, 'variants', expected);
    return variant as Variant;
  });
  const names = variants.map(({ name }) => name);
  check(new Set(names).size === names.length, names, 'variants', 'variants with different names');
  return variants;
}

function projectPath(dir: string, path: string): string {
  return relativePath(dir, resolve(dir, path.replaceAll('\\', '/'))) || '.';
}

/** `packages/*` stands for each folder in `packages`. */
function findFolders(root: string, dir: string): string[] {
  const path = projectPath(dir, root);
  const parent = resolve(dir, path, '..');
  const names = /(^|\/)\*$/.test(path) && kindOf(parent) === 'folder' ? readdirSync(parent).sort() : undefined;
  const candidates = names?.filter((name) => !/^(\.|node_modules$)/.test(name)).map((name) => path.slice(0, -1) + name);
  const folders = (candidates ?? [path]).filter((folder) => kindOf(resolve(dir, folder)) === 'folder');
  if (folders.length > 0) return folders;
  throw new Error(`The root "${root}" is not a folder.\nWrite its path from the folder of the config.`);
}

function findModule(written: string, key: string, dir: string): string {
  const path = projectPath(dir, written);
  const endings = ['.tsx', '.ts', '.jsx', '.js'];
  const found = ['', ...endings, ...endings.map((ending) => `/index${ending}`)]
    .map((ending) => path + ending)
    .find((file) => kindOf(resolve(dir, file)) === 'file');
  if (found) return found;
  throw new Error(`"${key}" names ${written}, which is not a file.\nWrite its path from the folder of the config.`);
}
