import { join } from 'node:path';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { readIfThere } from '../files/read-if-there.ts';

export interface Manifest {
  version?: string;
  packageManager?: string;

  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  volta?: { node?: string };
}

export function readManifest(dir: string): Manifest | undefined {
  const path = join(dir, 'package.json');
  const text = readIfThere(path);
  try {
    return text === undefined ? undefined : (JSON.parse(text.replace(/^\uFEFF/, '')) as Manifest);
  } catch (error) {
    throw new CannotRunError(`${path} is not valid JSON: ${messageOf(error)}\nMend it, and run init again.`);
  }
}

export function dependenciesOf(manifest: Manifest | undefined): Record<string, string> {
  return { ...manifest?.dependencies, ...manifest?.devDependencies };
}

/** The text of a package.json with packages and scripts put in, laid out as it was. */
export function editManifest(text: string, packages: Record<string, string>, scripts: Record<string, string>): string {
  const [, before = '', body = '', after = ''] = /^(\s*)(.*?)(\s*)$/s.exec(text) ?? [];
  const manifest = JSON.parse(body) as Manifest;
  if (Object.keys(scripts).length > 0) manifest.scripts = { ...manifest.scripts, ...scripts };
  for (const [name, range] of Object.entries(packages)) {
    const field = manifest.dependencies?.[name] === undefined ? 'devDependencies' : 'dependencies';
    manifest[field] = withEntry(manifest[field] ?? {}, name, range);
  }
  const json = JSON.stringify(manifest, null, /^[ \t]+(?=")/m.exec(body)?.[0] ?? 2);
  return before + (text.includes('\r\n') ? json.replaceAll('\n', '\r\n') : json) + after;
}

function withEntry(record: Record<string, string>, name: string, value: string): Record<string, string> {
  if (name in record) return { ...record, [name]: value };
  const entries = Object.entries(record);
  const next = entries.findIndex(([other]) => other.localeCompare(name, 'en') > 0);
  return Object.fromEntries(entries.toSpliced(next === -1 ? entries.length : next, 0, [name, value]));
}
