import type { Plugin, ResolvedConfig } from 'vite';
import { quote } from '../../catalog/code.ts';
import { messageOf } from '../../catalog/diagnostic.ts';
import { memo } from '../../source/memo.ts';
import { relativePath } from '../../source/relative-path.ts';
import { nameOf } from '../../source/syntax.ts';
import type { Project } from '../project.ts';
import { isAppModule } from '../transform-module.ts';
import { warn } from './warn.ts';

type Pattern = string | RegExp | (string | RegExp)[];
type Handler = (...args: unknown[]) => unknown;
type Hook = Handler | { handler: Handler; filter?: { id?: Pattern | { include?: Pattern; exclude?: Pattern } } };

const STAND_IN = '\0screen-factory-missing:';

/**
 * The modules that only a dropped plugin knows, such as `virtual:pwa-register`. Such a plugin is set up when the first
 * import is left over, and as for a dev server, so that it neither writes files nor installs a service worker.
 */
export function virtualModulePlugins(project: Project, dropped: Plugin[]): Plugin[] {
  const providers = dropped.filter(({ resolveId, apply }) => resolveId && apply !== 'build');
  const modules = new Map<string, unknown>();
  const setUps = new Map<Plugin, Promise<unknown>>();
  const isFederated = dropped.some(({ name }) => name.includes('federation'));
  let config: ResolvedConfig;

  const setUp = (plugin: Plugin, context: unknown) =>
    memo(setUps, plugin, async () => call(plugin.configResolved, context, { ...config, command: 'serve' }));

  async function provide(context: unknown, specifier: string, importer: string): Promise<string | undefined> {
    for (const plugin of providers) {
      // One that cannot be set up may not be the one that is looked for.
      const failure = await setUp(plugin, context).then(() => undefined, messageOf);
      const resolving = call(plugin.resolveId, context, specifier, importer, {});
      const found = await (failure ? resolving.catch(() => undefined) : resolving);
      const id = typeof found === 'string' ? found : (found as { id?: string } | undefined)?.id;
      if (id === undefined) continue;
      if (failure) throw new Error(failure);
      const loaded = await call(plugin.load, context, id, {});
      if (loaded) modules.set(id, loaded);
      return id;
    }
    return undefined;
  }

  function standIn(specifier: string, importer: string, cause: string): string {
    const file = relativePath(project.dir, importer);
    const message = `${specifier} comes from a Vite plugin that cannot run in Storybook (${cause}), so what uses it fails.\nGive it a stand-in, with resolve.alias in viteFinal of .storybook/main.`;
    warn(file, 'virtual-module-missing', message);
    const names = (project.sources.read(importer)?.program.body ?? [])
      .flatMap((node) => (node.type === 'ImportDeclaration' && node.source.value === specifier ? node.specifiers : []))
      .flatMap((item) => (item.type === 'ImportSpecifier' ? nameOf(item.imported) : []));
    const exported = [...new Set(['default', ...names])].map((name) => `missing as ${quote(name)}`);
    const id = STAND_IN + encodeURIComponent(`${specifier} ${names}`).replaceAll('%', '_');
    modules.set(id, `function missing() { throw new Error(${quote(message)}); }\nexport { ${exported} };`);
    return id;
  }

  const resolving: Plugin = {
    name: 'screen-factory:virtual-modules',
    enforce: 'post',
    configResolved: (resolved) => void (config = resolved),
    async resolveId(specifier, importer = '') {
      if (modules.has(specifier)) return specifier;
      const isOwn = isAppModule(importer) || modules.has(importer);
      if (!isOwn || /^(\.|\/(?!@)|(https?|data|node):)/.test(specifier)) return undefined;
      try {
        const id = await provide(this, specifier, importer);
        if (id !== undefined || !(isFederated || specifier.startsWith('virtual:'))) return id;
        return standIn(specifier, importer, dropped.map(({ name }) => name).join(', '));
      } catch (error) {
        return standIn(specifier, importer, messageOf(error));
      }
    },
  };
  const loading: Plugin = {
    name: 'screen-factory:virtual-module-code',
    enforce: 'pre',
    load: (id) => modules.get(id) as string | undefined,
  };
  return dropped.length > 0 ? [loading, resolving] : [];
}

async function call(hook: unknown, context: unknown, ...args: unknown[]): Promise<unknown> {
  const given = hook as Hook | undefined;
  if (typeof given !== 'object') return given?.apply(context, args);
  const filter = given.filter?.id;
  const isPair = typeof filter === 'object' && !Array.isArray(filter) && !(filter instanceof RegExp);
  const { include, exclude = [] } = isPair ? filter : { include: filter };
  const id = String(args[0]);
  const fits = (pattern: Pattern) =>
    [pattern].flat().some((one) => (typeof one === 'string' ? one === id : id.search(one) !== -1));
  return (include === undefined || fits(include)) && !fits(exclude) ? given.handler.apply(context, args) : undefined;
}
