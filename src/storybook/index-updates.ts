import { createRequire } from 'node:module';
import { join } from 'node:path';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import { messageOf } from '../catalog/diagnostic.ts';
import type { Project } from '../project/project.ts';
import { kindOf } from '../source/listing.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Generated } from '../synthesize/synthesize.ts';
import type { PresetOptions, ServerChannel } from './project-of.ts';

interface IndexGenerator {
  invalidate(importPath: string, isRemoved: boolean): void;
}

/** As it was before Storybook 10.2. */
interface OlderGenerator {
  specifiers: { importPathMatcher: RegExp }[];
  invalidate(specifier: object, importPath: string, isRemoved: boolean): void;
  initialize(): unknown;
}

/**
 * Tells Storybook's index of each story file that is written or removed. Before version 11 its own watcher drops
 * changes in a folder whose name starts with a dot; since then it lists the whole folder first, and waits.
 */
export function updateIndexOnSave(project: Project, channel: ServerChannel, { presets }: PresetOptions): void {
  const older = catchOlderGenerator();
  let known = project.generated;
  async function update(names: string[]): Promise<void> {
    const generator = (await presets.apply<IndexGenerator | undefined>('storyIndexGenerator')) ?? older;
    for (const path of names.map((name) => join(project.dir, SCREENS_FOLDER, name))) {
      const local = relativePath(process.cwd(), path);
      generator.invalidate(local.startsWith('../') ? local : `./${local}`, kindOf(path) !== 'file');
    }
    channel.emit('storyIndexInvalidated');
  }
  project.onChange(({ generated }) => {
    const names = changedStoryFiles(known, generated);
    known = generated;
    if (names.length === 0) return;
    update(names).catch((error: unknown) =>
      console.warn(`Screen Factory could not update Storybook's index: ${messageOf(error)}\nRestart Storybook.`),
    );
  });
}

function changedStoryFiles(before: Generated, after: Generated): string[] {
  const differing = (files: Generated, others: Generated) =>
    [...files].flatMap(([name, { screen, text }]) => (screen && others.get(name)?.text !== text ? name : []));
  return [...new Set([...differing(before, after), ...differing(after, before)])];
}

/** No preset hands an older Storybook's generator out, so it is noted as the server starts it. */
function catchOlderGenerator(): IndexGenerator {
  const generators = new Set<OlderGenerator>();
  const server = createRequire(import.meta.url)('storybook/internal/core-server') as {
    StoryIndexGenerator?: { prototype: OlderGenerator };
  };
  const prototype = server.StoryIndexGenerator?.prototype;
  if (prototype?.invalidate.length === 3) {
    const { initialize } = prototype;
    prototype.initialize = function () {
      generators.add(this);
      return initialize.call(this);
    };
  }
  return {
    invalidate(importPath, isRemoved) {
      for (const generator of generators) {
        const specifier = generator.specifiers.find(({ importPathMatcher }) => importPathMatcher.test(importPath));
        if (specifier) generator.invalidate(specifier, importPath, isRemoved);
      }
    },
  };
}
