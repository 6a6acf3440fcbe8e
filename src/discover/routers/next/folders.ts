import { join } from 'node:path';
import { toData } from '../../../source/evaluate/values.ts';
import type { AppContext } from '../../context.ts';
import { joinRoute } from '../adapter.ts';
import { configOption } from '../file-based/config-option.ts';
import { filesBelow } from '../file-based/page-module.ts';

const DEFAULT_EXTENSIONS = ['tsx', 'ts', 'jsx', 'js'];

/** The files in one of Next's two folders, by their path in it without the page extension: `/users/[id]/page`. */
export function nextFiles(app: AppContext, name: 'app' | 'pages'): Map<string, string> {
  const { root, sources } = app;
  const hasConfig = ['js', 'mjs', 'cjs', 'ts', 'mts'].some((type) => sources.text(join(root, `next.config.${type}`)));
  const mountsItself = app.entry !== undefined && sources.text(join(root, 'index.html')) !== undefined;
  if (!hasConfig && (!app.dependencies.has('next') || mountsItself)) return new Map();
  // Next.js looks in src/ only when neither folder lies at the top.
  const isAtTop = ['app', 'pages'].some((folder) => sources.filesIn(join(root, folder)).length > 0);
  const folder = join(root, isAtTop ? '' : 'src', name);
  const configured = toData(configOption(app, ['next'], 'pageExtensions')?.value)?.data;
  const extensions = (Array.isArray(configured) ? configured.map(String) : DEFAULT_EXTENSIONS).toSorted(
    (a, b) => b.length - a.length,
  );
  return new Map(
    filesBelow(app, folder).flatMap((file) => {
      const extension = extensions.find((candidate) => file.endsWith(`.${candidate}`));
      return extension ? [[`/${file.slice(0, -extension.length - 1)}`, join(folder, file)]] : [];
    }),
  );
}

/** The routes of a path in Next's spelling. An optional catch-all has two. */
export function routesOf(path: string): string[] {
  const route = joinRoute(
    path
      .replace(/\[+\.\.\.[^\]]+\]+/g, '*')
      .replace(/\[([^\]]+)\]/g, ':$1')
      .replace(/%5F/gi, '_'),
  );
  return /\[\[[^/]+$/.test(path) ? [joinRoute(route.slice(0, -1)), route] : [route];
}
