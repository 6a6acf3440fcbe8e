import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { viteConfigFor } from '../../transform/vite-config.ts';
import { catalogModules, ourDependencies } from './modules.ts';
import { writeNamesFile } from './names-file.ts';
import { projectOf } from './project-of.ts';

export async function catalogPlugins(root: string, types: string | undefined): Promise<Plugin[]> {
  const project = await projectOf(root);
  if (types !== undefined) {
    const write = (): void => writeNamesFile(resolve(project.dir, types), project.catalog.screens);
    write();
    project.onChange(write);
  }
  const { plugins, ...settings } = await viteConfigFor(project, { optimizeDeps: ourDependencies(project) });
  return [
    catalogModules(project),
    ...(plugins as Plugin[]),
    { name: 'screen-factory:settings', config: () => settings },
  ];
}
