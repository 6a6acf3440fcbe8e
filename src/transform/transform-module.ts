import { pathToFileURL } from 'node:url';
import MagicString, { type SourceMap } from 'magic-string';
import { parseSync } from 'oxc-parser';
import { REGISTRY_GLOBAL } from '../catalog/hooks.ts';
import { isGeneratedPath, quote } from '../catalog/code.ts';
import { relativePath } from '../source/relative-path.ts';
import { FRESH, makeStateFresh, STEPS } from './fresh-state.ts';
import { MAY_HOLD_GUARD, openGuards } from './guards.ts';
import { hookLibraries, MAY_NEED_HOOK } from './library-hooks.ts';

export interface TransformOptions {
  /** The project folder, with `/`. */
  dir: string;
  /** The apps' entry files, relative to `dir`. */
  entries: string[];
}

const OUR_OWN_FOLDER = new URL('..', import.meta.url).href;
/** Storybook holds on to what these export, so they must not be evaluated twice. */
const STORYBOOKS_OWN = /\.(stories|story|test|spec)\.\w+$|(^|\/)\.storybook\/(preview|vitest\.setup)\.\w+$/;

const READS_STORAGE = /(local|session)Storage|[cC]ookie/;

export function isAppModule(path: string): boolean {
  const isScript = /\.[cm]?[jt]sx?$/.test(path) && !/\.c[jt]s$/.test(path);
  const isGenerated = /^\0|virtual:|storybook-(stories|config-entry)\./.test(path);
  return (
    isScript &&
    !isGenerated &&
    !/[\\/](node_modules|\.yarn)[\\/]/.test(path) &&
    !pathToFileURL(path).href.startsWith(OUR_OWN_FOLDER)
  );
}

/** The path in a Vite id, unless its query asks for the file as text, as an address or as a worker. */
export function codePathOf(id: string): string | undefined {
  const [path, query = ''] = id.split('?');
  return /\b(raw|url|worker)/.test(query) ? undefined : path;
}

/**
 * Prepares one of the app's modules, already compiled to JavaScript, for being shown in stories. The result behaves
 * as before until the runtime loads. Undefined when the module needs no change.
 */
export function transformModule(
  source: string,
  path: string,
  { dir, entries }: TransformOptions,
): { code: string; map: () => SourceMap } | undefined {
  if (isGeneratedPath(path) && path.endsWith('.stories.js')) return undefined;
  const parsed = parseSync(path, source, { lang: 'jsx', sourceType: 'module', preserveParens: false });
  // The bundler reports a syntax error better, and a CommonJS module has no live bindings.
  if (parsed.errors.length > 0 || !parsed.module.hasModuleSyntax) return undefined;
  const { program } = parsed;
  const file = relativePath(dir, path);
  const code = new MagicString(`${source}\n`);
  const hooked = MAY_NEED_HOOK.test(source) && hookLibraries(program, code, entries.includes(file));
  const opened = MAY_HOLD_GUARD.test(source) && openGuards(program, code);
  const fresh = !STORYBOOKS_OWN.test(file) && !isGeneratedPath(file) && makeStateFresh(program, code);
  if (!hooked && !opened && !code.hasChanged()) return undefined;

  // `var`, because in an import cycle a hoisted function may run before the module's first line.
  let prelude = `var __sfRegistry = (globalThis.${REGISTRY_GLOBAL} ??= { modules: new Map(), workers: [] });`;
  if (fresh) {
    prelude += `var ${STEPS} = []; __sfRegistry.modules.set(${quote(file)}, ${STEPS});`;
    const first = READS_STORAGE.test(source)
      ? `(__sfRegistry.hooks?.tryFirst ?? ((run) => run()))(make, ${quote(file)})`
      : 'make()';
    prelude += `var ${FRESH} = (make, assign) => (${STEPS}.push(assign ? () => assign(make()) : make), ${first});`;
  }
  const firstStatement = program.body.find((node) => node.type !== 'ExpressionStatement' || !node.directive);
  code.prependLeft(firstStatement?.start ?? 0, `;${prelude}`);
  return { code: code.toString(), map: () => code.generateMap({ source: path, hires: 'boundary' }) };
}
