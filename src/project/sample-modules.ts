import { resolve } from 'node:path';
import { messageOf, splitPlace, type Diagnostic } from '../catalog/diagnostic.ts';
import type { App, Screen } from '../catalog/model.ts';
import type { FoundShape, ScreenSamples } from '../catalog/samples.ts';
import { readAppSamples, type Selection } from '../samples/app-samples.ts';
import { relativePath } from '../source/relative-path.ts';
import { SCRIPT_FILE } from '../source/source-file.ts';
import { openSources } from '../source/sources.ts';
import { samplesFile } from '../synthesize/samples-file.ts';
import { notRead } from './samples.ts';
import { reachOf } from './screen-files.ts';

export interface SamplesOrder {
  dir: string;
  apps: App[];
  screens: Screen[];
  /** The files that list routes. */
  tables: string[];
  /** The configured shell. */
  shell?: string;
}

export interface SampleModules {
  /** The code of each screen's samples file, by the screen's id. */
  modules: Map<string, string>;
  diagnostics: Diagnostic[];
}

/** Reads the shapes of each app's data, and gives each screen those that its own code and its shell ask for. */
export function sampleModules(order: SamplesOrder): SampleModules {
  const { dir, apps, screens } = order;
  const sources = openSources(dir);
  const result: SampleModules = { modules: new Map(), diagnostics: [] };
  const warn = (code: string, file: string, message: string, line = 1) =>
    result.diagnostics.push({ code, severity: 'warning', file, line, message });
  for (const root of new Set(screens.map(({ app = '.' }) => app))) {
    const app = apps.find((candidate) => candidate.root === root);
    const own = screens.filter((screen) => (screen.app ?? '.') === root);
    const filesOf = reachOf(order, sources, app, own);
    const reach = new Map(own.map((screen) => [screen, filesOf(screen)]));
    const roots = [...new Set([...reach.values()].flatMap((files) => [...files]))].filter((file) =>
      SCRIPT_FILE.test(file),
    );
    const onError = (file: string, cause: string) =>
      warn(
        'schema-unreadable',
        relativePath(dir, file),
        `This API schema cannot be read: ${cause}\nCorrect it. Until then, samples follow the app's types and code.`,
      );
    const onFault = (place: string, cause: string) => {
      const { file, line } = splitPlace(place);
      const message = `The shape of what this code asks for was not read, so its sample is guessed: ${cause}\nAnswer it with \`network\` or \`storage\`.`;
      warn('shapes-not-read', relativePath(dir, file), message, line);
    };
    try {
      const select = readAppSamples({ sources, dir: resolve(dir, root), roots, onError, onFault });
      // The checker spells paths with `/` on every platform.
      const spelled = (file: string) => resolve(dir, file).replaceAll('\\', '/');
      for (const [{ id, file }, files] of reach)
        result.modules.set(id, moduleOf(dir, select(new Set([...files].map(spelled)), spelled(file))));
    } catch (error) {
      warn('shapes-not-read', app?.entry ?? root, notRead(messageOf(error)));
    }
  }
  return result;
}

function moduleOf(dir: string, { samples, inputs }: Selection): string {
  const local = <Found extends FoundShape>(found: Found): Found => ({
    ...found,
    place: found.place && relativePath(dir, found.place),
  });
  const data: ScreenSamples = {
    ...samples,
    requests: samples.requests.map(local),
    things: Object.fromEntries(Object.entries(samples.things).map(([name, found]) => [name, local(found)])),
    stored: samples.stored.map(local),
  };
  return samplesFile(
    data,
    inputs.map((file) => relativePath(dir, file)),
  );
}
