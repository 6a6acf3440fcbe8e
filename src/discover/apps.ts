import { dirname, join, resolve } from 'node:path';
import { isRecord } from '../catalog/data.ts';
import { messageOf } from '../catalog/diagnostic.ts';
import { unsupportedApp } from '../catalog/support.ts';
import { parseJson, readJsonObject } from '../source/json.ts';
import { kindOf } from '../source/listing.ts';
import { dependenciesIn } from '../source/resolve/packages.ts';
import { lineAt, SCRIPT_FILE } from '../source/source-file.ts';
import { report, type AppContext, type Project } from './context.ts';

const NOT_APP_CODE =
  /\.(test|spec|cy|e2e|stories|story|bench|d|test-d)\.[cm]?[jt]sx?$|[/\\]__(tests|mocks|fixtures|snapshots|stories)__[/\\]|^[/\\](tests?|e2e|cypress)[/\\]/;
const MANIFEST = /^[/\\](package|[jt]sconfig[\w.]*)\.json$/;
const HTML_FILES = ['index.html', 'public/index.html', 'src/index.html'];
const ENTRY_FILES = ['src/', '', 'app/', 'client/', 'src/client/', 'src/app/'].flatMap((folder) =>
  ['main', 'index', 'bootstrap', 'client', 'entry', 'app'].flatMap((name) =>
    ['tsx', 'jsx', 'ts', 'js'].map((type) => `${folder}${name}.${type}`),
  ),
);

export interface FoundApp extends AppContext {
  html?: string;
  publicDir?: string;
}

export function openApp(project: Project, root: string, isOwn: (path: string) => boolean): FoundApp {
  const { sources } = project;
  const all = sources.filesIn(root);
  const isAppCode = (path: string) =>
    SCRIPT_FILE.test(path) && !NOT_APP_CODE.test(path.slice(root.length)) && isOwn(path);

  const html = HTML_FILES.map((name) => join(root, name)).find((path) => kindOf(path) === 'file');
  const publicDir = kindOf(join(root, 'public')) === 'folder' ? join(root, 'public') : undefined;
  const entry = findEntry(project, root, html);
  for (const path of all)
    if (path.endsWith('.json') && MANIFEST.test(path.slice(root.length))) checkManifest(project, path);
  checkSupport(project, root);
  return {
    ...project,
    root,
    isAppCode,
    html,
    publicDir,
    entry,
    routeFiles: [],
    dependencies: dependenciesOf(root),
  };
}

function checkSupport(project: Project, root: string): void {
  const path = join(root, 'package.json');
  const manifest = readJsonObject(path) ?? {};
  const hasPage = kindOf(join(root, 'index.html')) === 'file';
  const { dependency, message } =
    unsupportedApp(dependenciesIn(manifest), hasPage) ?? oldReact(manifest.dependencies) ?? {};
  if (message === undefined) return;
  const text = project.sources.text(path) ?? '';
  const line = lineAt(text, Math.max(0, text.indexOf(`"${dependency}":`)));
  report(project, 'warning', 'app-not-supported', { path, line }, message);
}

function oldReact(dependencies: unknown): { dependency: string; message: string } | undefined {
  const [, major] = /^[~^]?(1[5-7])\.[\w.-]*$/.exec(isRecord(dependencies) ? String(dependencies.react) : '') ?? [];
  const message = `This app has React ${major}, and stories need 18 or 19.\nUpgrade react and react-dom.`;
  return major === undefined ? undefined : { dependency: 'react', message };
}

/** Without its aliases or dependencies, imports would lead nowhere for no reason that shows. */
function checkManifest(project: Project, path: string): void {
  try {
    project.sources.derive(path, parseJson);
  } catch (error) {
    const place = { path, line: isRecord(error) ? Number(error.line) : 1 };
    report(
      project,
      'warning',
      'json-unreadable',
      place,
      `${messageOf(error)}, so the aliases and packages in this file are not known.\nMend the file.`,
    );
  }
}

function findEntry({ sources }: Project, root: string, html: string | undefined): string | undefined {
  const mountsReact = (path: string) => {
    const text = kindOf(path) === 'file' ? (sources.text(path) ?? '') : '';
    return text.includes('react-dom') && /\b(createRoot|hydrateRoot|render|hydrate)\b/.test(text);
  };
  const markup = (html && sources.text(html)?.replace(/<!--[^]*?-->/g, '')) ?? '';
  const scripts = (markup.match(/<script\b[^>]*>/gi) ?? []).flatMap((tag) => {
    const source = /\btype\s*=\s*["']?module/i.test(tag) && /\bsrc\s*=\s*(?:"([^"]+)"|'([^']+)'|([^\s>]+))/i.exec(tag);
    const path =
      html && source && resolve(dirname(html), `./${(source[1] ?? source[2] ?? source[3] ?? '').replace(/\?.*/, '')}`);
    return path && kindOf(path) === 'file' ? [path] : [];
  });
  return scripts.find(mountsReact) ?? scripts.at(-1) ?? ENTRY_FILES.map((name) => join(root, name)).find(mountsReact);
}

/** A root without a package.json of its own has the dependencies of the package that it lies in. */
function dependenciesOf(folder: string): Set<string> {
  const path = join(folder, 'package.json');
  if (!kindOf(path)) return folder === dirname(folder) ? new Set() : dependenciesOf(dirname(folder));
  return dependenciesIn(readJsonObject(path) ?? {});
}
