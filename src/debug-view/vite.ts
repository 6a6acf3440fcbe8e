import { resolve } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import type { DebugServer } from './plugin/serve.ts';

export interface DebugViewOptions {
  /** Also puts the debug view in `vite build`, with every fixture that a use case holds. Off by default. */
  build?: boolean;
  /** Its folder under the app's base. `__screens` by default. */
  path?: string;
}

/**
 * Lists every screen and use case of the app at `/__screens/`. Nothing is loaded until someone goes there.
 *
 * @example plugins: [react(), debugView({ build: mode === 'staging' })]
 */
export function debugView({ build = false, path = '__screens' }: DebugViewOptions = {}): Plugin {
  const folder = path.replace(/^\/|\/$/g, '');
  if (!/^[\w-]+(\/[\w-]+)*$/.test(folder)) {
    throw new Error(
      `The debug view's path is "${path}", which is not a folder inside the app.\nUse letters, digits, - and _, such as path: 'debug/screens'.`,
    );
  }
  let config: ResolvedConfig;
  let started: Promise<DebugServer> | undefined;
  return {
    name: 'screen-factory:debug-view',
    configResolved: (resolved) => void (config = resolved),

    configureServer(server) {
      const base = `${config.base}${folder}/`;
      const { printUrls } = server;
      server.printUrls = () => {
        printUrls();
        const [url] = [...(server.resolvedUrls?.network ?? []), ...(server.resolvedUrls?.local ?? [])];
        if (url) config.logger.info(`  ➜  Screens: ${new URL(base, url)}`);
      };
      server.middlewares.use((request, response, next) => {
        if (`${request.url}/` === base) return void response.writeHead(302, { location: base }).end();
        if (!request.url?.startsWith(base)) return next();
        started ??= import('./plugin/serve.ts').then(({ startDebugServer }) => startDebugServer(server, base));
        started.then(
          ({ handle }) => handle(request, response, next),
          (error: unknown) => ((started = undefined), next(error)),
        );
      });
    },

    async writeBundle({ dir = config.build.outDir }) {
      const isForBrowser = this.environment ? this.environment.config.consumer === 'client' : !config.build.ssr;
      if (!build || !isForBrowser) return;
      const { buildDebugView } = await import('./plugin/build.ts');
      await buildDebugView(config, resolve(config.root, dir, folder));
      config.logger.info(`The debug view is in this build, at ${folder}/. Do not publish it to customers.`);
    },

    async closeBundle() {
      const stopping = started;
      started = undefined;
      await (await stopping)?.close();
    },
  };
}

export interface ScreenCatalogOptions {
  /** Where to look for the project. The working directory by default. */
  dir?: string;
  /** Writes a declaration file of the screens' and use cases' names to this path in the project. */
  types?: string;
}

/**
 * Makes `storybook-addon-screen-factory/screens` work, in the Vite or Vitest config of your tests and tools.
 *
 * @example plugins: [react(), screenCatalog({ types: 'src/screen-names.d.ts' })]
 */
export async function screenCatalog({ dir = '.', types }: ScreenCatalogOptions = {}): Promise<Plugin[]> {
  const { catalogPlugins } = await import('./plugin/catalog-plugins.ts');
  return catalogPlugins(resolve(dir), types);
}
