import { onTestFinished } from 'vitest';
import { defaultSettings } from '../../src/config/read-settings.ts';
import { discover } from '../../src/discover/discover.ts';
import { openSources } from '../../src/source/sources.ts';
import { makeApp } from './apps.ts';

/** An app for one test, and its catalog. `read()` discovers again, with the same long-lived sources. */
export function openApp(files, settings = {}) {
  const app = makeApp({ files });
  onTestFinished(app.remove);
  const sources = openSources(app.dir);
  const read = () => discover(app.dir, { ...defaultSettings(), ...settings }, sources);
  const save = (path, content) => {
    app.write(path, content);
    sources.invalidate(`${app.dir}/${path}`);
  };
  return { ...app, sources, read, save };
}

export function catalogOf(files, settings = {}) {
  return openApp(files, settings).read();
}

export const DEFINE = "import { defineScreen } from 'storybook-addon-screen-factory';\n";

export const page = (name) => `export default function ${name}() { return <h1>${name}</h1>; }`;

/** `src/pages/<name>.tsx` for each name. */
export const pages = (...names) => Object.fromEntries(names.map((name) => [`src/pages/${name}.tsx`, page(name)]));

export const importPages = (...names) => names.map((name) => `import ${name} from './pages/${name}';\n`).join('');

export const routesByName = ({ screens }) =>
  Object.fromEntries(screens.map(({ name, routes }) => [name, routes.join(' ')]));

export const placesOf = ({ diagnostics }) => diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);
