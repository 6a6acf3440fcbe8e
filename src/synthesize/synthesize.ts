import { GENERATED_MARK } from '../catalog/code.ts';
import type { Screen } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import type { AppSetting } from '../catalog/shell.ts';
import { appFileName, fileStem } from './names.ts';
import { projectFile } from './project-file.ts';
import { storyFile } from './story-file.ts';

export interface Material {
  settings: Settings;
  screens: Screen[];
  /** One for each `app` that a screen names; the root `.` stands in for none. */
  apps: AppSetting[];
  /** Files that shape one screen's stories without being run by them. */
  inputsOf(screen: Screen): string[];
}

export function storyFileName(screen: Pick<Screen, 'id'>): string {
  return `${fileStem(screen.id)}.stories.js`;
}

/** The content of `.screens/` by file name. What stories import comes first, so it can be written first. */
export function synthesize({ settings, screens, apps, inputsOf }: Material): Map<string, string> {
  const files = new Map<string, string>();
  const add = (name: string, code: string, advice = 'Edits are overwritten.'): void =>
    void files.set(name, `${GENERATED_MARK} ${advice}\n/* eslint-disable */\n${code.trimEnd()}\n`);

  for (const app of apps) {
    const { code, extension = 'jsx' } = app.derived ?? {};
    const startFile = code && `${appFileName(settings.shell ? 'routes' : 'shell', app.root)}.${extension}`;
    if (startFile)
      add(startFile, `// @ts-nocheck\n/** @jsxRuntime automatic */\n${code}`, 'To edit it, run: screen-factory eject');
    add(`${appFileName('project', app.root)}.js`, projectFile(settings, app, startFile));
  }
  for (const screen of screens) {
    const app = apps.find(({ root }) => root === (screen.app ?? '.'));
    const options = {
      project: `${appFileName('project', screen.app)}.js`,
      comesWithShell: app?.derived?.ownScreens.includes(screen.id) ?? false,
      inputs: inputsOf(screen),
      router: app?.nextRouter && (screen.routing?.router ?? app.nextRouter),
    };
    add(storyFileName(screen), storyFile(screen, options));
  }
  return files;
}
