import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { quote } from '../../catalog/code.ts';
import { upFrom } from '../../files/up-from.ts';
import { objectIn, parseJson, readJsonObject } from '../../source/json.ts';
import { relativePath } from '../../source/relative-path.ts';
import { dependenciesIn } from '../../source/resolve/packages.ts';
import { parseSource } from '../../source/source-file.ts';
import { declarationIn, nameOf } from '../../source/syntax.ts';
import type { Project } from '../project.ts';
import { Cuts } from '../server/cuts.ts';

const FONT_MODULE = /^next\/font\/(local|google)$/;

/** Next.js compiles the font calls of packages such as `geist`. Storybook compiles only those of the app. */
export function nextFontPackagePlugins(project: Project): Plugin[] {
  const packages = fontPackagesOf(project);
  const plugin: Plugin = {
    name: 'screen-factory:next-font-packages',
    enforce: 'pre',
    config: () => ({ optimizeDeps: { exclude: packages } }),
    transform(source, id) {
      const [path = ''] = id.split('?');
      const isTheirs = packages.some((name) => path.includes(`/node_modules/${name}/`));
      const code = isTheirs ? withFontImports(source, relativePath(process.cwd(), path)) : undefined;
      return code === undefined ? undefined : { code, map: null };
    },
  };
  return packages.length > 0 ? [plugin] : [];
}

function fontPackagesOf({ dir, catalog }: Project): string[] {
  const apps = catalog.apps.filter(({ routers }) => routers.some((router) => router.startsWith('next-')));
  return apps.flatMap(({ root }) => {
    const folders = upFrom(resolve(dir, root));
    return [...dependenciesIn(readJsonObject(resolve(dir, root, 'package.json')) ?? {})].filter((name) => {
      const manifests = folders.map((folder) => readJsonObject(join(folder, 'node_modules', name, 'package.json')));
      const { peerDependencies, description, keywords, exports = {} } = manifests.find(Boolean) ?? {};
      const told = JSON.stringify([name, description, keywords, Object.keys(objectIn(exports) ?? {})]);
      return objectIn(peerDependencies)?.next !== undefined && /\bfonts?\b/i.test(told);
    });
  });
}

/** Turns each font call into the import that Next's compiler makes of it. `file` is relative to the working folder. */
export function withFontImports(source: string, file: string): string | undefined {
  if (!source.includes('next/font/')) return undefined;
  const cuts = new Cuts(parseSource(file, source));
  const { body } = cuts.file.program;
  const loaders = new Map<string, { from: string; name: string }>();
  for (const node of body) {
    if (node.type !== 'ImportDeclaration' || !FONT_MODULE.test(node.source.value)) continue;
    for (const item of node.specifiers) {
      const name = item.type === 'ImportSpecifier' ? nameOf(item.imported) : '';
      loaders.set(item.local.name, { from: node.source.value, name });
    }
    cuts.replace(node, ';');
  }
  const variables = body
    .map(declarationIn)
    .flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []));
  for (const { id, init } of variables) {
    const loader = init?.type === 'CallExpression' && loaders.get(cuts.textOf(init.callee));
    if (init?.type !== 'CallExpression' || !loader) continue;
    const options = init.arguments.map((argument) => parseJson(cuts.textOf(argument)));
    const query = { path: file, import: loader.name, arguments: options, variableName: cuts.textOf(id) };
    cuts.replace(init, `__sfFont${init.start}`);
    cuts.append(`import __sfFont${init.start} from ${quote(`${loader.from}/target.css?${JSON.stringify(query)}`)};`);
  }
  return cuts.result();
}
