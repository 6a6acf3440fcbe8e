import { join, resolve } from 'node:path';
import { isRecord } from '../catalog/data.ts';
import { messageOf, type Diagnostic } from '../catalog/diagnostic.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { CONFIG_FILES, type Settings } from '../catalog/settings.ts';
import { isGuessedText, NOT_UTF8, readText } from '../source/encoding.ts';
import { parseJson } from '../source/json.ts';
import { kindOf } from '../source/listing.ts';
import { lineAt, parseSource } from '../source/source-file.ts';
import { awaitsAtTop } from '../source/syntax.ts';
import { defaultSettings, readSettings } from './read-settings.ts';

export { CONFIG_FILES };

/** Reads the config in `dir` afresh. It never throws: what is wrong gets a diagnostic, and its default. */
export async function loadSettings(dir: string): Promise<{ settings: Settings; diagnostics: Diagnostic[] }> {
  const [file, ...ignored] = CONFIG_FILES.filter((name) => kindOf(join(dir, name)) === 'file');
  if (!file) return { settings: defaultSettings(), diagnostics: [] };
  const diagnostics = ignored.map((other): Diagnostic => {
    const message = `This file is not read, because ${file} comes first.\nMerge the two, and delete one.`;
    return { code: 'config-ignored', severity: 'warning', message, file: other, line: 1 };
  });
  const path = resolve(dir, file);
  try {
    const text = readText(path);
    const config = file.endsWith('.json') ? parseJson(text) : await runModule(path, text);
    if (!isRecord(config)) throw new Error('It does not hold an object, such as `export default { devices: [...] }`');
    const settings = readSettings(config, resolve(dir), (code, key, message) => {
      diagnostics.push({ code, severity: 'error', message, file, line: lineOfKey(text, key) });
    });
    const names = [
      ...settings.exclude,
      ...settings.include,
      ...[...settings.devices, ...settings.variants].map(({ name }) => name),
    ];
    for (const name of names.filter((value) => isGuessedText(value, path))) {
      diagnostics.push({
        code: 'not-utf8',
        severity: 'warning',
        message: `"${name}" ${NOT_UTF8}`,
        file,
        line: lineOfKey(text, name),
      });
    }
    return { settings: { ...settings, file }, diagnostics };
  } catch (error) {
    const cause = messageOf(error).split('\n')[0]?.replace(/\.$/, '');
    const message = `The config cannot be loaded: ${cause}.\nMend it. Until then the default settings apply.`;
    diagnostics.push({ code: 'config-unreadable', severity: 'error', message, file, line: lineOfError(error, file) });
    return { settings: defaultSettings(), diagnostics };
  }
}

async function runModule(path: string, text: string): Promise<unknown> {
  const { error, program } = parseSource(path, text);
  if (error) throw Object.assign(new SyntaxError(error.message), { line: error.line });
  const { createJiti } = await import('jiti');
  const identity = (value: unknown) => value;
  const jiti = createJiti(path, {
    moduleCache: false,
    interopDefault: false,
    jsx: true,
    // The package may not be installed beside the config, and its entry would load React.
    virtualModules: { [PACKAGE_NAME]: { defineConfig: identity, defineDefaults: identity } },
  });
  // Loading asynchronously leaves the config's .js imports to Node, which never reads a module twice.
  const awaits = awaitsAtTop(program);
  const exported: unknown = await jiti.evalModule(text, { filename: path, async: awaits, forceTranspile: true });
  return isRecord(exported) && 'default' in exported ? exported.default : exported;
}

function lineOfKey(text: string, key: string): number {
  const written = [`"${key}"`, `'${key}'`, `${key}:`, key].map((spelling) => text.indexOf(spelling));
  return lineAt(text, written.find((offset) => offset >= 0) ?? 0);
}

function lineOfError(error: unknown, file: string): number {
  if (isRecord(error) && typeof error.line === 'number') return error.line;
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  return Number.parseInt(stack.split(`${file}:`)[1] ?? '', 10) || 1;
}
