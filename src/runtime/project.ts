import type { ComponentType } from 'react';
import { installHooks } from './app-modules.ts';
import { rootElementOf } from './page/document.ts';
import type { Module, ProjectSpec } from './spec.ts';
import type { ShellProps } from './use-case.ts';

/** Called by `.screens/project.js`. */
export function defineProject(project: ProjectSpec): ProjectSpec {
  installHooks();
  // An app module may look for the root element as it loads.
  rootElementOf(project);
  return project;
}

/** The component of a configured shell: the default export, or the file's only component. */
export function shellOf(module: Module, file: string): ComponentType<ShellProps> {
  const components = Object.keys(module).filter((name) => /^[A-Z]/.test(name));
  const shell = module.default ?? module.Shell ?? (components.length === 1 ? module[components[0] ?? ''] : undefined);
  if (shell) return shell as ComponentType<ShellProps>;
  throw new Error(`The shell ${file} exports no component.\nWrite: export default function Shell({ children }) { … }`);
}

interface SwrConfig {
  defaultValue: {
    cache: Map<string, unknown>;
    mutate(filter: () => boolean, data: undefined, options: object): unknown;
  };
}

/** SWR keeps its default cache inside the package, out of reach of re-evaluation. */
export async function resetSwr({ defaultValue }: SwrConfig): Promise<void> {
  // This also forgets recent requests, which SWR would otherwise not repeat.
  await defaultValue.mutate(() => true, undefined, { revalidate: true });
  defaultValue.cache.clear();
}
