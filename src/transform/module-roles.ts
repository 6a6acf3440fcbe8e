import type { Catalog, Screen } from '../catalog/model.ts';
import type { SourceEdits } from '../catalog/shell.ts';
import { memo } from '../source/memo.ts';
import type { Project } from './project.ts';

export type Mark = Pick<Screen, 'id' | 'name' | 'export'>;

/** What one file is to the stories. Its transform depends on this and its own text, and on nothing else. */
export interface Role {
  /** The screens that it defines, and that the app's own router mounts. */
  screens?: Mark[];
  /** It is the entry, or hands the app to React. */
  mounts?: boolean;
  edits?: SourceEdits;
}

const known = new WeakMap<Catalog, Map<string, Role>>();

/** By file, relative to the project folder. */
export function rolesOf({ catalog, wirings }: Project): Map<string, Role> {
  return memo(known, catalog, () => {
    const roles = new Map<string, Role>();
    const roleOf = (file: string): Role => memo(roles, file, () => ({}));
    for (const { id, name, export: exported, file, routes, routing } of catalog.screens) {
      const isMountedByUs = routes.length === 0 || (routing?.chain && routing.router !== 'tanstack-file');
      if (!isMountedByUs) (roleOf(file).screens ??= []).push({ id, name, export: exported });
    }
    for (const { entry } of catalog.apps) if (entry) roleOf(entry).mounts = true;
    for (const { mount, edits } of wirings) {
      if (mount) roleOf(mount).mounts = true;
      for (const [file, own] of Object.entries(edits)) roleOf(file).edits = own;
    }
    return roles;
  });
}
