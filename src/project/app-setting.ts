import { join, posix, resolve } from 'node:path';
import { SCREENS_FOLDER } from '../catalog/code.ts';
import { messageOf, type Diagnostic } from '../catalog/diagnostic.ts';
import type { App, Screen } from '../catalog/model.ts';
import { BUILD_CONFIGS, type Settings } from '../catalog/settings.ts';
import type { AppSetting, DerivedShell, ShellScreen } from '../catalog/shell.ts';
import { deriveShell, type ShellRequest } from '../shell/derive-shell.ts';
import { frameworkShell } from '../shell/frameworks/framework-shell.ts';
import { rememberer } from '../source/remember.ts';
import type { Sources } from '../source/sources.ts';
import { splitHtml } from './index-html.ts';

export interface ProjectState {
  dir: string;
  sources: Sources;
  settings: Settings;
}

/** Where the first is there, tsconfig.json only refers to it. */
const TSCONFIGS = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json'];
const RENDERS_ROUTER = /<(\w*Router|RouterProvider)\b/;

/** Gathers what surrounds every screen of one app. A shell that cannot be derived is reported, and left out. */
export function appSettingOf(
  state: ProjectState,
  app: App,
  screens: Screen[],
  report: (diagnostic: Diagnostic) => void,
): AppSetting {
  const { dir, sources, settings } = state;
  const textOf = (file: string | undefined): string | undefined =>
    file === undefined ? undefined : sources.text(resolve(dir, file));
  const derived = shellOf(state, app, screens, report);
  const page = splitHtml(dir, app, derived?.html ?? textOf(app.html), report);
  const configs = BUILD_CONFIGS.map((name) => posix.join(app.root, name)).filter((file) => textOf(file) !== undefined);
  const shell = settings.shell && resolve(dir, settings.shell);
  const shellFiles = shell ? [shell, ...sources.importsOf(shell)] : [];
  return {
    root: app.root,
    derived,
    ...page,
    nextRouter: app.routers.find((router) => router === 'next-app' || router === 'next-pages'),
    shellHasRouter: shellFiles.some((path) => RENDERS_ROUTER.test(sources.text(path) ?? '')),
    usesSwr: /"swr"\s*:/.test(textOf(posix.join(app.root, 'package.json')) ?? ''),
    tsconfig: [app.root, '.']
      .flatMap((folder) => TSCONFIGS.map((name) => posix.join(folder, name)))
      .find((file) => textOf(file) !== undefined),
    inputs: [...(derived?.inputs ?? []), app.html, settings.file, ...configs].filter((file) => file !== undefined),
  };
}

function shellOf(
  { dir, sources, settings }: ProjectState,
  app: App,
  screens: Screen[],
  report: (diagnostic: Diagnostic) => void,
): DerivedShell | undefined {
  const fix =
    "Write a component that puts the app's providers around its children, and name its file as `shell` in screen-factory.config.";
  const warn = (cause: string): undefined =>
    void report({
      code: 'shell-not-derived',
      severity: 'warning',
      file: app.entry ?? app.root,
      line: 1,
      message: `${cause}, so screens are shown without the app's providers.\n${fix}`,
    });
  try {
    const part = settings.shell ? 'routes' : 'app';
    const request = { dir, sources, app, screens, outDir: join(dir, SCREENS_FOLDER), part } as const;
    const derived = frameworkShell(request) ?? deriveOnce(request);
    return (
      derived ??
      (app.entry === undefined || settings.shell
        ? undefined
        : warn('This entry file does not mount React in a way that can be read'))
    );
  } catch (error) {
    return warn(`The shell cannot be derived from this entry file (${messageOf(error)})`);
  }
}

const remembered = rememberer<DerivedShell | undefined>();

/** Most saves leave the shell as it was. */
function deriveOnce(request: ShellRequest): DerivedShell | undefined {
  const { app, part } = request;
  const screens = request.screens.map((screen): ShellScreen => {
    const { id, name, file, routes, routing, declaration } = screen;
    return {
      id,
      name,
      file,
      export: screen.export,
      routes,
      routing,
      declaration: declaration && { file: declaration.file },
    };
  });
  const variant = (shell: DerivedShell | undefined): string =>
    JSON.stringify([
      app,
      part,
      shell?.usesDeclarations ? screens : screens.map(({ declaration: _declaration, ...rest }) => rest),
    ]);
  return remembered(app.root, variant, request.sources, (sources) => deriveShell({ ...request, sources, screens }));
}
