import { memo } from '../../source/memo.ts';
import type { SourceFile } from '../../source/source-file.ts';
import type { Project } from '../project.ts';
import { answeredNamesOf } from './answered-keys.ts';
import { partsOf, type Link, type ModuleParts, type Part } from './module-parts.ts';
import { hasDirective } from './server-functions.ts';
import { isCutImport } from './server-modules.ts';
import { standingOf, type Standing } from './standing.ts';

/** These would run in a browser, but what is written with them is a schema, a query or a check of a secret. */
const SERVER_LIBRARY =
  /^(drizzle-orm(\/.*)?|kysely|jose(\/.*)?|jsonwebtoken|iron-session|bcryptjs|bcrypt-ts|@node-rs\/.*|crypto|@upstash\/.*|@aws-sdk\/.*)$/;

/** `kept` would be cut, but a `serverData` key answers a call inside it. */
export type Fate = 'runs' | 'cut' | { kept: string };

export interface ServerGraph {
  moduleOf(file: SourceFile): ModuleParts;
  fateOf(file: SourceFile, part: Part): Fate;
  /** Whether a top-level name holds a stand-in, or a module that has some. */
  isStandIn(file: SourceFile, name: string): boolean;
}

/** What a name leads to, past imports and re-exports. */
type Target = { file: SourceFile; part: Part } | { standIn: string; isAction: boolean } | { library: string };

/** Follows each declaration to the server code that it needs, across modules. */
export function openServerGraph(project: Project): ServerGraph {
  const { sources } = project;
  const modules = new WeakMap<SourceFile, ModuleParts>();
  const standings = new WeakMap<SourceFile, Standing>();
  const targets = new Map<Part, Target[]>();
  const fates = new Map<Part, Fate>();
  const usedByClient = new Map<string, boolean>();
  let answered: Set<string> | undefined;

  const moduleOf = (file: SourceFile) => memo(modules, file, () => partsOf(file));
  const standing = (file: SourceFile) => memo(standings, file, () => standingOf(project, file));

  function ofLocal(file: SourceFile, name: string, seen = new Set<string>()): Target[] {
    const { parts, imports } = moduleOf(file);
    const link = imports.get(name);
    if (link && isCutImport(link.from, name, standing(file).runsOnServer)) return [{ standIn: name, isAction: false }];
    if (link) return ofLink(file, link, seen);
    return parts.filter(({ names }) => names.includes(name)).map((part) => ({ file, part }));
  }

  function ofLink(importer: SourceFile, { from, name }: Link, seen: Set<string>): Target[] {
    const file = sources.read(sources.resolve(from, importer.path) ?? '');
    const isSampled = project.settings?.samples && name === 'createServerClient';
    if (!file) return SERVER_LIBRARY.test(from) || isSampled ? [{ library: from }] : [];
    if (seen.size === seen.add(`${name} ${file.path}`).size) return [];
    const { exports, stars } = moduleOf(file);
    const { whole } = standing(file);
    const inStars = () => stars.flatMap((star) => ofLink(file, { from: star, name }, seen));
    if (name === '*')
      return [...[...exports.keys()].flatMap((one) => ofLink(importer, { from, name: one }, seen)), ...inStars()];
    const local = exports.get(name);
    if (whole && (local !== undefined || stars.length > 0))
      return [
        { standIn: name === 'default' && typeof local === 'string' ? local : name, isAction: whole === 'serverAction' },
      ];
    if (local === undefined) return inStars();
    return typeof local === 'string' ? ofLocal(file, local, seen) : ofLink(file, local, seen);
  }

  /** Code that the real app sends to the browser is no secret, and has to run. */
  function isUsedByClient(start: SourceFile): boolean {
    return memo(usedByClient, start.path, () => {
      const files = new Set([start]);
      for (const file of files) {
        if (hasDirective(file.program.body, 'use client')) return true;
        const importers = sources.importersOf(file.path, project.dir).flatMap((path) => sources.read(path) ?? []);
        for (const importer of importers)
          if (!standing(importer).whole && usesValueOf(importer, file)) files.add(importer);
      }
      return false;
    });
  }

  function usesValueOf(importer: SourceFile, { path }: SourceFile): boolean {
    const { parts, imports, exports, stars } = moduleOf(importer);
    const used = [...parts.flatMap(({ uses }) => uses), ...exports.values()];
    const links = used.flatMap((name) => (typeof name === 'string' ? (imports.get(name) ?? []) : name));
    return [...links.map(({ from }) => from), ...stars].some((from) => sources.resolve(from, importer.path) === path);
  }

  function mayBeCut(file: SourceFile, part: Part): boolean {
    const { isRoute, runsOnServer } = standing(file);
    const main = moduleOf(file).exports.get('default');
    return runsOnServer && part.role === 'code' && !(isRoute && part.names.some((name) => name === main));
  }

  function decide(start: SourceFile, root: Part): Fate {
    const reached = new Map([[root, start]]);
    const standIns = new Set<string>();
    let needsServer = false;
    for (const [part, file] of reached) {
      // Without samples, such a function runs, and `network` answers what it fetches.
      if (part.readsSecret && root.isAsync && project.settings?.samples) needsServer ||= !isUsedByClient(file);
      for (const target of memo(targets, part, () => part.uses.flatMap((name) => ofLocal(file, name)))) {
        if ('library' in target) needsServer ||= !isUsedByClient(file);
        else if ('standIn' in target) {
          standIns.add(target.standIn);
          needsServer ||= !target.isAction;
        } else if (mayBeCut(target.file, target.part)) reached.set(target.part, target.file);
      }
    }
    if (!needsServer) return 'runs';
    const keys = (answered ??= answeredNamesOf(project));
    const kept = root.names.some((name) => keys.has(name)) ? undefined : [...standIns].find((name) => keys.has(name));
    return kept === undefined ? 'cut' : { kept };
  }

  const fateOf = (file: SourceFile, part: Part): Fate =>
    mayBeCut(file, part) ? memo(fates, part, () => decide(file, part)) : 'runs';

  return {
    moduleOf,
    fateOf,
    isStandIn: (file, name) =>
      ofLocal(file, name).some(
        (target) =>
          'standIn' in target ||
          ('part' in target && (target.part.role === 'action' || fateOf(target.file, target.part) === 'cut')),
      ),
  };
}
