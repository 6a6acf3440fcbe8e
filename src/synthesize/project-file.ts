import { INPUT_QUERY, literal, quote } from '../catalog/code.ts';
import { RUNTIME_PACKAGE } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import type { AppSetting } from '../catalog/shell.ts';
import { specifierOf } from './names.ts';
import { indented } from './story-file.ts';

/** What all stories of one app share. It names no screen, so that a change to one screen reaches no other story. */
export function projectFile(settings: Settings, app: AppSetting, startFile: string | undefined): string {
  const { devices, variants, isolation, unanswered, shell, defaults, shared } = settings;
  // Handlers and functions cannot be written out, so the browser then loads the config itself.
  const config = shared && shared.code === undefined ? settings.file : undefined;
  const router = shell !== undefined ? app.derived?.reactRouter : undefined;
  const runtime = ['defineProject', router && 'reactRouterFor', shell && 'shellOf', app.usesSwr && 'resetSwr'];
  const imports = [
    `import { ${runtime.filter(Boolean).join(', ')} } from '${RUNTIME_PACKAGE}';`,
    router && `import * as ReactRouter from ${quote(router)};`,
    app.usesSwr && `import { SWRConfig } from 'swr';`,
    ...app.stylesheets.map((file) => `import ${specifierOf(file)};`),
    shell && `import * as shell from ${specifierOf(shell)};`,
    startFile && `import start from ${quote(`./${startFile}`)};`,
    config && `import config from ${specifierOf(config)};`,
    defaults && `import defaults from ${specifierOf(defaults)};`,
    app.inputs.length > 0 && '// Not run. These shape the stories, so TurboSnap has to find them in the graph.',
    ...app.inputs.map((file) => `import ${specifierOf(file, INPUT_QUERY)};`),
  ];
  const fromConfig = config && `{ ${shared?.keys.map((key) => `${key}: config.${key}`).join(', ')} }`;
  const layers = [shared?.code ?? fromConfig, defaults && 'defaults'].filter(Boolean);
  const data = { variants, isolation, unanswered, rootId: app.derived?.rootId, html: app.html };
  const fields = [
    `devices: [\n${devices.map((device) => `    ${literal(device)},\n`).join('')}  ]`,
    ...Object.entries(data).map(([key, value]) => value !== undefined && `${key}: ${literal(value)}`),
    startFile && 'start',
    shell && `shell: () => shellOf(shell, ${quote(shell)})`,
    router && app.shellHasRouter && 'shellHasRouter: true',
    router && 'shellRouter: (story) => reactRouterFor(story, ReactRouter).Router',
    layers.length > 0 && `defaults: () => [${layers.join(', ')}]`,
    app.usesSwr && 'reset: () => resetSwr(SWRConfig)',
  ];
  return `${imports.filter(Boolean).join('\n')}\n\nexport default defineProject({\n${indented(fields)}});`;
}
