import { basename } from 'node:path';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { pascalCase } from '../catalog/naming.ts';
import { is } from '../source/evaluate/values.ts';
import { stemOf } from '../source/file-stem.ts';
import { isInside } from '../source/listing.ts';
import { isClassNode } from '../source/syntax.ts';
import { componentOf, functionBehind, type Component } from './component.ts';
import { filesOf, importersOf, projectPath, type AppContext } from './context.ts';
import { rendersMarkup, textOf } from './wrappers.ts';

const SCREEN_FOLDER = /(?:^|\/)(?:screens|pages|views)\/(.*)/i;
const PRIVATE_PART =
  /(^|\/)((components?|parts|partials|sections|widgets|hooks|utils|helpers|layouts?|lib|ui)\/|_)|(^|\/)layout\.\w+$|\.(styles?|styled)\.\w+$/i;
const SCREEN_NAME = /^\p{Lu}.*(Screen|Page)$/u;

function namesScreen(text: string, path: string): boolean {
  return (
    /(Screen|Page)([/\\]index)?\.\w+$|[-_.](screen|page)\.\w+$/.test(path) ||
    /\b(function|class|const|let|var|as)\s+[^\sa-z(][^\s(]*(Screen|Page)\b/.test(text)
  );
}

/** For an app with no router: what lies in a screen folder or is named as a screen, without its private parts. */
export function screensByConvention(app: AppContext): Component[] {
  const candidates = filesOf(app).flatMap((path) => {
    const [, below] =
      SCREEN_FOLDER.exec(`${basename(app.root === app.dir ? '' : app.root)}/${projectPath(app.root, path)}`) ?? [];
    if (below !== undefined) return PRIVATE_PART.test(below) ? [] : mainComponentsOf(app, path);
    return app.sources.derive(path, namesScreen)
      ? componentsOf(app, path).filter((component) => isNamedAsScreen(component, path))
      : [];
  });
  const files = new Set(candidates.map(({ path }) => path));
  return candidates.filter((component) => !isFrame(component) && !isPartOfAnother(app, component, files));
}

/** An app with no screen of any other kind is one screen: the component that its entry renders. */
export function rootComponentOf(app: AppContext): Component[] {
  const { entry, sources } = app;
  if (entry === undefined) return [];
  const isRendered = ({ name }: Component) => sources.text(entry)?.includes(`<${name} />`);
  const imported = sources.importsOf(entry).filter((path) => isInside(app.root, path) && app.isAppCode(path));
  return imported
    .flatMap((path) => mainComponentsOf(app, path))
    .filter(isRendered)
    .filter(({ name }) => /App|Root|Main/.test(name))
    .slice(0, 1);
}

function isNamedAsScreen(component: Component, path: string): boolean {
  const fileName = component.export === 'default' ? pascalCase(stemOf(path)) : '';
  return [component.name, fileName].some((name) => SCREEN_NAME.test(name));
}

/** The components that a file is there for, as opposed to those it exports besides. */
export function mainComponentsOf(app: AppContext, path: string): Component[] {
  const all = componentsOf(app, path);
  const isMain = (component: Component) =>
    component.key.endsWith('#default') ||
    SCREEN_NAME.test(component.name) ||
    component.name === pascalCase(stemOf(path));
  return all.some(isMain) ? all.filter(isMain) : all;
}

function componentsOf(app: AppContext, path: string): Component[] {
  const { evaluator, sources } = app;
  evaluator.restart();
  const exports = evaluator.ownExports(path);
  const names =
    evaluator.broken.has(path) && exports.size === 0
      ? guessExports(sources.text(path) ?? '', path)
      : [...exports.keys()];
  return names.flatMap((name) => {
    const component = /^(default$|\p{Lu})/u.test(name) ? componentOf(app, evaluator.exportOf(path, name)) : undefined;
    return component &&
      isComponent(component) &&
      !PRIVATE_PART.test(SCREEN_FOLDER.exec(projectPath(app.root, component.path))?.[1] ?? '')
      ? [component]
      : [];
  });
}

/** A file that does not parse keeps its place in the list, so that its story can show the error. */
function guessExports(text: string, path: string): string[] {
  const named = [...text.matchAll(/export\s+(?:const|function|class)\s+(\p{Lu}\w*)/gu)].map((match) => match[1] ?? '');
  if (
    /export\s+default\s+(\w+\.)?defineScreen/.test(text) ||
    (text.includes(PACKAGE_NAME) && !/export\s+default/.test(text))
  )
    return named;
  if (/export\s+default/.test(text)) return ['default'];
  return named.length > 0 || /\.[cm]?ts$/.test(path) ? named : ['default'];
}

function isComponent(component: Component): boolean {
  const core = functionBehind(component);
  if (!core) return component.layers.length === 0;
  if (
    component.layers.some(
      (layer) => is(layer, 'call') && is(layer.callee, 'external') && layer.callee.from === PACKAGE_NAME,
    )
  )
    return false;
  if (!isClassNode(core.site.node))
    return rendersMarkup(core) || (/^\p{Lu}/u.test(component.name) && component.path.endsWith('x'));
  const { superClass } = core.site.node;
  const parent = superClass ? core.site.file.text.slice(superClass.start, superClass.end) : 'Error';
  return !core.site.node.abstract && !/(Error|Store|Model|Service)$/.test(parent);
}

/** What takes children goes around screens. */
function isFrame(component: Component): boolean {
  const core = functionBehind(component);
  const isNamedAsFrame = /(Layout|Provider|Context)$/.test(component.name);
  return (
    isNamedAsFrame ||
    (is(core, 'function') && /^(Base|Full)?(Page|Screen)$/.test(component.name) && /\bchildren\b/.test(textOf(core)))
  );
}

/** A part is rendered by another screen, and by nothing else. */
function isPartOfAnother(app: AppContext, { name, path }: Component, screenFiles: Set<string>): boolean {
  if (SCREEN_NAME.test(name)) return false;
  const users = importersOf(app, path).filter((file) => !/\.screens?\.\w+$/.test(file));
  const isNavigator = (file: string) => /(^|\/)(screens|pages|views)\/index\.\w+$/i.test(projectPath(app.root, file));
  const isScreenCode = (file: string) =>
    !isNavigator(file) && (screenFiles.has(file) || SCREEN_FOLDER.test(projectPath(app.root, file)));
  const renders = (file: string) =>
    [name, pascalCase(stemOf(path))].some((tag) => app.sources.text(file)?.includes(`<${tag}`));
  return users.every(isScreenCode) && users.some(renders);
}
