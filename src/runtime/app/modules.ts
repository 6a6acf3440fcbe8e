import { messageOf } from '../../catalog/diagnostic.ts';
import { REGISTRY_GLOBAL, type Registry } from '../../catalog/hooks.ts';

export const registry: Registry = ((globalThis as { [REGISTRY_GLOBAL]?: Registry })[REGISTRY_GLOBAL] ??= {
  modules: new Map(),
  workers: [],
});

/** The `import()`s that are under way. */
export const loadingCode = new Set<Promise<unknown>>();

/** What takes back the changes that app modules made to packages' own state. */
export const undoActions: (() => void)[] = [];

const warned = new Set<string>();

export function watchLoading<Code>(code: Promise<Code>): Promise<Code> {
  loadingCode.add(code);
  void Promise.allSettled([code]).then(() => loadingCode.delete(code));
  return code;
}

/**
 * Runs the top-level statements of the app's loaded modules again, in their first order, but for those that start the
 * app. Stores and caches start empty, and what modules read on import is read under the current storage and clock.
 * In a fresh page there are none, beyond a declaration and what it could not put off.
 */
export function reevaluateAppModules(): void {
  for (const undo of undoActions.splice(0)) undo();
  for (const [file, steps] of registry.modules) {
    for (const step of steps.filter(({ startsApp }) => !startsApp)) {
      try {
        step();
      } catch (error) {
        if (warned.has(file)) continue;
        warned.add(file);
        console.warn(
          `${file}  module-not-repeatable\nA top-level statement failed when it ran again for a new use case, so its earlier result stays: ${messageOf(error)}\nIt runs only once if isolation is left at its default, and no declaration needs this file outside a function.`,
        );
      }
    }
  }
}

/** Runs the statements that make the router and mount the app again, if this page has run them before. */
export async function restartEntry(): Promise<void> {
  const steps = [...registry.modules.values()].flat().filter(({ startsApp }) => startsApp);
  for (const step of steps) await step();
}
