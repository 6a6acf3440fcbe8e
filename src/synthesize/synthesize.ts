import { GENERATED_MARK } from '../catalog/code.ts';
import type { Screen } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import type { AppSetting } from '../catalog/shell.ts';
import { jsconfigFiles } from './jsconfig-files.ts';
import { appFileName, fileStem } from './names.ts';
import { headFile, projectFile } from './project-file.ts';
import { EMPTY_SAMPLES, samplesFileName } from './samples-file.ts';
import { isDeclaredInPlace, storyFile } from './story-file.ts';

export interface Material {
  settings: Settings;
  screens: Screen[];
  /** One for each `app` that a screen names; the root `.` stands in for none. */
  apps: AppSetting[];
}

export function storyFileName(screen: Pick<Screen, 'id'>): string {
  return `${fileStem(screen.id)}.stories.js`;
}

export interface GeneratedFile {
  text: string;
  /** For a story file: its screen, and all that its text follows from. */
  screen?: Screen;
  madeFrom?: string;
}

/** The content of `.screens/` by file name. What stories import comes first, so it can be written first. */
export type Generated = ReadonlyMap<string, GeneratedFile>;

/** A story file is taken over from `earlier` if it would come out the same. */
export function synthesize({ settings, screens, apps }: Material, earlier?: Generated): Generated {
  const files = new Map<string, GeneratedFile>();
  for (const app of apps) {
    const { code, extension = 'jsx' } = app.derived ?? {};
    const startFile = code && `${appFileName(settings.shell ? 'routes' : 'shell', app.root)}.${extension}`;
    if (startFile) {
      const text = marked(
        `// @ts-nocheck\n/** @jsxRuntime automatic */\n${code}`,
        'To edit it, run: screen-factory eject',
      );
      files.set(startFile, { text });
    }
    const project = `${appFileName('project', app.root)}.js`;
    files.set(project, { text: marked(projectFile(settings, app, startFile)) });
    const head = headOf(app);
    if (head && screens.some(isDeclaredInPlace)) files.set(head, { text: marked(headFile(project)) });
  }
  for (const screen of screens) {
    const app = apps.find(({ root }) => root === (screen.app ?? '.'));
    const { runsEntry, ownScreens, rootRoute } = app?.derived ?? {};
    const options = {
      project: `${appFileName('project', screen.app)}.js`,
      samples: settings.samples && !screen.problem ? samplesFileName(screen) : undefined,
      head: app && headOf(app),
      comesWithApp: Boolean((runsEntry && screen.routes.length > 0) || ownScreens?.includes(screen.id)),
      loadsChain: screen.routing?.router !== 'tanstack-file' || rootRoute !== undefined,
      router: app?.nextRouter && (screen.routing?.router ?? app.nextRouter),
    };
    if (options.samples) files.set(options.samples, earlier?.get(options.samples) ?? { text: marked(EMPTY_SAMPLES) });
    const name = storyFileName(screen);
    const madeFrom = JSON.stringify([screen, options]);
    const known = earlier?.get(name);
    files.set(
      name,
      known?.madeFrom === madeFrom ? known : { text: marked(storyFile(screen, options)), screen, madeFrom },
    );
  }
  const storyFilesOf = (root: string) => screens.filter(({ app = '.' }) => app === root).map(storyFileName);
  for (const [name, json] of jsconfigFiles(apps, storyFilesOf)) files.set(name, { text: marked(json) });
  return files;
}

function headOf({ html = '', root }: AppSetting): string | undefined {
  return /<script\b(?![^>]*\bsrc=)/i.test(html) ? `${appFileName('head', root)}.js` : undefined;
}

function marked(code: string, advice = 'Edits are overwritten.'): string {
  return `${GENERATED_MARK} ${advice}\n/* eslint-disable */\n${code.trimEnd()}\n`;
}
