import { resolve } from 'node:path';
import type { Screen } from '../catalog/model.ts';
import { scopeOf } from '../shell/module-scope.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Sources } from '../source/sources.ts';

/** The files whose types a screen's sample props may come from. A bundler drops imports of types from its graph. */
export function typeInputsOf(dir: string, sources: Sources, screen: Screen): string[] {
  if (!screen.sampleProps) return [];
  const own = resolve(dir, screen.file);
  const found = new Set([own]);
  for (const path of found) {
    const file = sources.read(path);
    if (!file) continue;
    const { imports, stars } = scopeOf(file);
    // A name in a type position has a capital, and is neither drawn nor called.
    const isType = (local: string): boolean =>
      /^(\*|[A-Z])/.test(local) && !file.text.includes(`<${local} `) && !file.text.includes(`${local}(`);
    const specifiers = [...imports]
      .filter(([local, entry]) => entry.isType || isType(local))
      .map(([, entry]) => entry.specifier);
    for (const specifier of [...specifiers, ...stars]) {
      const target = sources.resolve(specifier, path);
      if (target !== undefined && /\.[cm]?tsx?$/.test(target)) found.add(target);
    }
  }
  found.delete(own);
  return [...found].map((path) => relativePath(dir, path)).sort();
}
