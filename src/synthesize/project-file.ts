import { declarationQuery, INPUT_QUERY, literal, quote } from '../catalog/code.ts';
import { RUNTIME_PACKAGE } from '../catalog/model.ts';
import type { Settings } from '../catalog/settings.ts';
import type { AppSetting } from '../catalog/shell.ts';
import { loaderOf, specifierOf } from './names.ts';
import { indented } from './story-file.ts';

/** What all stories of one app share. It names no screen, and loads none of the app until a story asks. */
export function projectFile(settings: Settings, app: AppSetting, startFile: string | undefined): string {
  const { devices, variants, isolation, unanswered, samples, shell, defaults, shared } = settings;
  const { runsEntry, rootId, address, rootRoute, reactRouter, code = '' } = app.derived ?? {};
  // Handlers and functions cannot be written out, so the browser then loads the config itself.
  const config = shared && shared.code === undefined ? settings.file : undefined;
  const declared = Object.entries({ config, defaults }).flatMap(([name, file]) => (file ? { name, file } : []));
  const imports = [
    `import { defineProject${app.usesSwr ? ', resetSwr' : ''} } from '${RUNTIME_PACKAGE}';`,
    ...declared.map(({ name, file }) => `import * as ${name} from ${specifierOf(file, declarationQuery(file))};`),
    app.inputs.length > 0 && '// Not run. These shape the stories, so TurboSnap has to find them in the graph.',
    ...app.inputs.map((file) => `import ${specifierOf(file, INPUT_QUERY)};`),
  ];
  const fromConfig = config && `{ ${shared?.keys.map((key) => `${key}: config.default.${key}`).join(', ')} }`;
  const layers = [shared?.code ?? fromConfig, defaults && 'defaults.default'].filter(Boolean);
  const hasOwnRouter = code.includes('<RouterProvider');
  const owner = app.shellHasRouter ? (hasOwnRouter ? 'both' : 'shell') : hasOwnRouter ? 'routes' : undefined;
  const data = { variants, isolation, unanswered, samples, rootId, address, html: app.html };
  const fields = [
    `devices: [\n${devices.map((device) => `    ${literal(device)},\n`).join('')}  ]`,
    ...Object.entries(data).map(([key, value]) => value !== undefined && `${key}: ${literal(value)}`),
    htmlEnvOf(app.html),
    app.stylesheets.length > 0 && `stylesheets: [${app.stylesheets.map(loaderOf).join(', ')}]`,
    runsEntry && `entries: [${app.entries.map(loaderOf).join(', ')}]`,
    startFile && `start: () => import(${quote(`./${startFile}`)})`,
    rootRoute && `routeTree: { library: () => import('@tanstack/react-router'), root: ${loaderOf(rootRoute)} }`,
    shell && `shell: { file: ${quote(shell)}, load: ${loaderOf(shell)} }`,
    shell && reactRouter && `shellRouter: { load: () => import(${quote(reactRouter)}), owner: ${literal(owner)} }`,
    layers.length > 0 && `defaults: () => [${layers.join(', ')}]`,
    declared.length > 0 && `declaredIn: [${declared.map(({ name }) => name).join(', ')}]`,
    app.usesSwr && `reset: () => import('swr').then(resetSwr)`,
  ];
  return `${imports.filter(Boolean).join('\n')}\n\nexport default defineProject({\n${indented(fields)}}, import.meta.hot);`;
}

/** The placeholders that Vite and Create React App fill from the environment. */
function htmlEnvOf(html = ''): string | undefined {
  const names = new Set(
    [...html.matchAll(/%((?:VITE|REACT_APP)_\w+|MODE|NODE_ENV|PUBLIC_URL)%/g)].map(([, name]) => name),
  );
  const valueOf = (name = ''): string =>
    name === 'PUBLIC_URL' ? `''` : `${/^(VITE_|MODE$)/.test(name) ? 'import.meta.env?' : 'process.env'}.${name}`;
  return names.size > 0
    ? `htmlEnv: { ${[...names].map((name) => `${name}: ${valueOf(name)}`).join(', ')} }`
    : undefined;
}

/** Runs the page's own scripts ahead of a screen that has to load with its story file. */
export function headFile(project: string): string {
  return `import { runInlineScripts } from '${RUNTIME_PACKAGE}';\nimport project from ${quote(`./${project}`)};\n\nrunInlineScripts(project);`;
}
