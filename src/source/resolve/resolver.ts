import { isBuiltin } from 'node:module';
import { basename, dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ResolverFactory } from 'oxc-resolver';
import { readJsonObject } from '../json.ts';
import { isInside, kindOf, realPathOf, type Listing } from '../listing.ts';
import { memo } from '../memo.ts';
import { bundlerAliases } from './bundler-aliases.ts';
import { tsconfigAliases, type Alias } from './tsconfig.ts';
import { dependenciesIn, packageNameOf, workspacePackages } from './packages.ts';

export interface Resolver {
  resolve(specifier: string, importer: string): string | undefined;
  /** A file came or went. It can only matter to imports that led nowhere, to it, or to a namesake. */
  forgetFile(path: string): void;
}

/** A linked copy of this package lies outside node_modules, and is still not the project's code. */
const OWN_CODE = ['src', 'dist'].map((name) => fileURLToPath(new URL(`../../../${name}`, import.meta.url)));

/** Resolves as a bundler does. It remembers all it sees, so it is replaced when a config or a folder changes. */
export function openResolver(dir: string, listing: Listing): Resolver {
  const resolver = new ResolverFactory({
    extensions: ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.mts', '.cjs', '.json', '.d.ts'],
    extensionAlias: { '.js': ['.js', '.ts', '.tsx', '.jsx'], '.jsx': ['.jsx', '.tsx'], '.mjs': ['.mjs', '.mts'] },
    conditionNames: ['source', 'development', 'browser', 'import', 'module', 'default'],
    mainFields: ['source', 'module', 'main'],
  });
  const aliases = new Map<string, Alias[]>();
  const manifests = new Map<string, Record<string, unknown> | undefined>();
  const realFolders = new Map<string, string>();
  const results = new Map<string | Alias[], Map<string, string | undefined>>();
  let workspace: Map<string, string> | undefined;

  // The resolver would take a `#` in a folder's name for the start of a fragment.
  const find = (request: string, folder: string) => resolver.sync(folder, request.replace(/(?!^)#/g, '\0#')).path;

  function inWorkspace(specifier: string): string | undefined {
    const name = packageNameOf(specifier);
    const subpath = specifier.slice(name.length);
    const folder = (workspace ??= workspacePackages(dir)).get(name);
    if (!folder) return undefined;
    return find(specifier, folder) ?? find(`.${subpath}`, folder) ?? find(`./src${subpath}`, folder);
  }

  function aliasesFor(folder: string): Alias[] {
    return memo(aliases, folder, () => {
      const own = tsconfigAliases(folder, (name, from) => find(name, from) ?? inWorkspace(name));
      if (kindOf(join(folder, 'package.json')) || folder === dir)
        own.push(...bundlerAliases(folder), rootAlias(folder));
      const outer = folder === dirname(folder) ? [] : aliasesFor(dirname(folder));
      return own.length === 0 ? outer : [...own, ...outer];
    });
  }

  /** `pages/Home` or `@pages/Home`, which is no dependency: a setting that is out of reach points into the source. */
  function inSourceFolder(specifier: string, folder: string): string | undefined {
    const manifest = memo(manifests, folder, () => readJsonObject(join(folder, 'package.json')));
    // Some apps put a package.json beside each component, only to name its main file.
    if (!manifest?.dependencies && folder !== dir)
      return folder === dirname(folder) ? undefined : inSourceFolder(specifier, dirname(folder));
    if (dependenciesIn(manifest ?? {}).has(packageNameOf(specifier)) || isBuiltin(specifier)) return undefined;
    const path = specifier.replace(/^[@~]/, '');
    return ['src', 'app', '.'].reduce<string | undefined>(
      (found, base) => found ?? find(join(folder, base, path), folder),
      undefined,
    );
  }

  function locate(specifier: string, folder: string): string | undefined {
    if (specifier.startsWith('./')) return find(specifier, folder);
    // Above a linked folder is what lies above its target.
    if (specifier.startsWith('.')) {
      return (
        find(
          specifier,
          memo(realFolders, folder, () => realPathOf(folder)),
        ) ?? find(join(folder, specifier), folder)
      );
    }
    for (const alias of aliasesFor(folder)) {
      for (const candidate of alias(specifier)) {
        const found = find(candidate, folder);
        if (found) return found;
      }
    }
    return find(specifier, folder) ?? inWorkspace(specifier) ?? inSourceFolder(specifier, folder);
  }

  function projectFile(specifier: string, folder: string): string | undefined {
    const found = locate(specifier.replace(/\?.*/, '').replaceAll('\\', '/'), folder);
    if (!found || OWN_CODE.some((own) => isInside(own, found))) return undefined;
    const path = listing.spell(found);
    return path.includes(`${sep}node_modules${sep}`, isInside(dir, path) ? dir.length : 0) ? undefined : path;
  }

  return {
    resolve(specifier, importer) {
      const folder = dirname(importer);
      // Folders under the same configs share their aliases, and so what a bare specifier means.
      const known = memo(results, specifier.startsWith('.') ? folder : aliasesFor(folder), () => new Map());
      return memo(known, specifier, () => projectFile(specifier, folder));
    },
    forgetFile(path) {
      resolver.clearCache();
      const [stem = ''] = basename(path).split('.');
      const name = stem === 'index' ? dirname(path) : join(dirname(path), stem);
      for (const known of results.values()) {
        for (const [specifier, found] of known) if (!found || found.startsWith(name)) known.delete(specifier);
      }
    },
  };
}

/** `/src/main.tsx` starts at the app's folder. No package is named `@/x` or `~/x`, so these are its source too. */
function rootAlias(folder: string): Alias {
  return (specifier) => {
    if (specifier.startsWith('/')) return [join(folder, specifier)];
    return /^[@~]\//.test(specifier) ? [join(folder, 'src', specifier.slice(2)), join(folder, specifier.slice(2))] : [];
  };
}
