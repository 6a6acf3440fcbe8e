import { pathToFileURL } from 'node:url';
import MagicString, { type SourceMap } from 'magic-string';
import { parseSync } from 'oxc-parser';
import { DECLARATION_MARK, isGeneratedPath, quote } from '../catalog/code.ts';
import { REGISTRY_GLOBAL } from '../catalog/hooks.ts';
import { relativePath } from '../source/relative-path.ts';
import { adaptImports, MAY_NEED_ADAPTING } from './adapt-imports.ts';
import { deferImports } from './defer-imports.ts';
import { FRESH, makeStateFresh, STEPS } from './fresh-state.ts';
import { hookLibraries, MAY_NEED_HOOK } from './library-hooks.ts';
import { markScreens } from './mark-screens.ts';
import { rolesOf, type Role } from './module-roles.ts';
import type { Project } from './project.ts';
import { hookSignIn, MAY_SIGN_IN } from './session/hook-sign-in.ts';

export interface Transformed {
  code: string;
  map(): SourceMap;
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

/** `transformModule` for a bundler's id, which may end in a query. */
export function transformAppModule(project: Project, source: string, id: string): Transformed | undefined {
  const path = codePathOf(id);
  if (path === undefined || !isAppModule(path)) return undefined;
  const file = relativePath(project.dir, path);
  const role = id.includes(DECLARATION_MARK) ? { declares: true } : rolesOf(project).get(file);
  return transformModule(source, file, role);
}

/**
 * Prepares one of the app's modules, already compiled to JavaScript, for being shown in stories. The result behaves
 * as before until the runtime loads. Undefined when the module needs no change.
 */
export function transformModule(
  original: string,
  file: string,
  { screens, mounts = false, declares }: Role & { declares?: boolean } = {},
): Transformed | undefined {
  if (isGeneratedPath(file) && file.endsWith('.stories.js')) return undefined;
  const parse = (text: string) => parseSync(file, text, { lang: 'jsx', sourceType: 'module', preserveParens: false });
  const parsed = parse(original);
  // The bundler reports a syntax error better, and a CommonJS module has no live bindings.
  if (parsed.errors.length > 0 || !parsed.module.hasModuleSyntax) return undefined;
  const source = declares
    ? deferImports(original, parsed.program)
    : screens
      ? markScreens(original, parsed.program, screens)
      : original;
  const { program } = source === original ? parsed : parse(source);
  const code = new MagicString(`${source}\n`);
  const starts = MAY_NEED_ADAPTING.test(source) ? adaptImports(program, code, mounts) : [];
  if (MAY_NEED_HOOK.test(source)) hookLibraries(program, code);
  if (MAY_SIGN_IN.test(source)) hookSignIn(program, code);
  const fresh =
    !STORYBOOKS_OWN.test(file) && !isGeneratedPath(file) && makeStateFresh(program, code, { starts, mounts });
  if (source === original && !code.hasChanged()) return undefined;

  // `var`, because in an import cycle a hoisted function may run before the module's first line.
  let prelude = `var __sfRegistry = (globalThis.${REGISTRY_GLOBAL} ??= { modules: new Map(), workers: [] });`;
  if (fresh) {
    const key = quote(declares ? `${file} (declaration)` : file);
    const first = READS_STORAGE.test(source)
      ? `(__sfRegistry.hooks?.tryFirst ?? ((run) => run()))(make, ${quote(file)})`
      : 'make()';
    const step = `Object.assign(() => (awaits ? make().then(assign) : assign(make())), { startsApp })`;
    prelude += `var ${STEPS} = []; __sfRegistry.modules.set(${key}, ${STEPS});`;
    prelude += `var ${FRESH} = (make, assign, startsApp, awaits) => (${STEPS}.push(${step}), ${first});`;
  }
  const firstStatement = program.body.find((node) => node.type !== 'ExpressionStatement' || !node.directive);
  code.prependLeft(firstStatement?.start ?? 0, `;${prelude}`);
  return { code: code.toString(), map: () => code.generateMap({ source: file, hires: 'boundary' }) };
}
