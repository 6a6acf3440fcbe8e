import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import type { Node, SourceFile } from 'typescript/ast';
import type * as TypeScript from 'typescript/sync';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { memo } from '../source/memo.ts';
import { parseText, SCRIPT_FILE } from '../source/source-file.ts';
import type { Sources } from '../source/sources.ts';

/** TypeScript's view of some files, as they were on disk when it was opened. */
export interface TypedProgram {
  ts: typeof TypeScript;
  checker: TypeScript.Checker;
  /** The files asked for, and the project files that they import, types included. */
  files: string[];
  sourceFile(path: string): SourceFile | undefined;
  /** Undefined for a declaration in a package or in TypeScript's own library. */
  ownNode(handle: TypeScript.NodeHandle | undefined): Node | undefined;
  /** What a promise of this type resolves to, or else the type. */
  awaited(type: TypeScript.Type): TypeScript.Type;
  /** Asks in one round trip what will be asked of each of these types. */
  fetchAhead(types: readonly TypeScript.Type[]): void;
  /** Ends the checker's process. */
  close(): void;
}

/** This package's own TypeScript, since an app's is older or missing. Loaded on use. */
function loadTypeScript(): typeof TypeScript {
  return createRequire(import.meta.url)('typescript/sync') as typeof TypeScript;
}

/**
 * Starts the checker on `roots`, which should include the app's `.d.ts` files. No tsconfig is read, because TypeScript 7
 * refuses options that older apps have. Imports of project files are resolved by `sources`, bundler aliases included.
 */
export function openProgram(sources: Sources, roots: string[]): TypedProgram {
  const { files, entries } = followImports(sources, roots);
  let api: TypeScript.API | undefined;
  try {
    const ts = loadTypeScript();
    api = new ts.API({ cwd: dirname(roots[0] ?? '.') });
    const options = {
      allowJs: true,
      allowImportingTsExtensions: true,
      resolveJsonModule: true,
      noEmit: true,
      strict: true,
      skipLibCheck: true,
      jsx: ts.JsxEmit.ReactJSX,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      target: ts.ScriptTarget.ESNext,
    };
    const moduleResolver = api.createModuleResolver(options, { moduleResolutions: { fallback: 'resolve', entries } });
    const program = api.createProgram(files, options, { moduleResolver });
    const project = program.getProject();
    const started = api;
    // One round trip for all.
    api.batch(...files.map((file) => program.getSourceFile.gen(file)));
    const results = new Map<number, TypeScript.Type>();
    return {
      ts,
      checker: project.checker,
      files,
      sourceFile: (path) => program.getSourceFile(path),
      ownNode: (handle) => (handle && !isInPackage(handle.path) ? handle.resolve(project) : undefined),
      awaited(type) {
        const result = memo(results, type.id, () => project.checker.getAwaitedType(type) ?? type);
        results.set(result.id, result);
        return result;
      },
      fetchAhead(types) {
        const objects = types.filter((type) => type.isObjectType());
        const plain = objects.filter((type) => !type.isTypeReference());
        if (objects.length > 0)
          started.batch(
            ...objects.map((type) => type.getSymbol.gen()),
            ...plain.map((type) => type.getProperties.gen()),
          );
      },
      close: () => started.close(),
    };
  } catch (error) {
    api?.close();
    throw new CannotRunError(
      `TypeScript's checker did not start: ${messageOf(error)}\nInstall ${PACKAGE_NAME} again, with its optional dependencies.`,
    );
  }
}

export function isInPackage(path: string): boolean {
  return /[\\/]node_modules[\\/]|^bundled:|[\\/]lib\.[\w.]+\.d\.ts$/.test(path);
}

function specifiersOf(text: string, path: string): string[] {
  const { staticImports, staticExports } = parseText(path, text).module;
  const requests = [...staticImports, ...staticExports.flatMap(({ entries }) => entries)];
  const inline = [...text.matchAll(/\b(?:import|require)\(\s*['"`]([^'"`$]+)['"`]/g)].map(([, name = '']) => name);
  return [...requests.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []), ...inline];
}

function followImports(sources: Sources, roots: string[]) {
  const files = new Set(roots);
  const entries = new Map<string, TypeScript.ModuleResolutionEntry>();
  for (const file of files) {
    for (const moduleName of sources.derive(file, specifiersOf)) {
      const resolvedFileName = sources.resolve(moduleName, file);
      if (!resolvedFileName || !SCRIPT_FILE.test(resolvedFileName)) continue;
      const beside = `${resolvedFileName.slice(0, -extname(resolvedFileName).length)}.d.ts`;
      const target = /\.[cm]?js$/.test(resolvedFileName) && sources.text(beside) ? beside : resolvedFileName;
      files.add(target);
      const containingDirectory = dirname(file);
      const entry = { moduleName, containingDirectory, result: { resolvedFileName: target } };
      entries.set(`${containingDirectory}\0${moduleName}`, entry);
    }
  }
  return { files: [...files], entries: [...entries.values()] };
}
