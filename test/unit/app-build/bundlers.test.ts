import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openSources } from '../../../src/source/sources.ts';
import { hasOwnWebpackSettings } from '../../../src/storybook/own-webpack-settings.ts';
import { withAppWebpack } from '../../../src/transform/app-build/webpack-settings.ts';
import { viteConfigFor } from '../../../src/transform/vite-config.ts';
import { makeApp } from '../../support/apps.ts';

const require = createRequire(import.meta.url);
let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

function projectWith(files) {
  const { dir, remove } = makeApp({ files });
  onTestFinished(remove);
  return { dir, sources: openSources(dir), wirings: [], catalog: { screens: [], apps: [{ root: '.', routers: [] }] } };
}

describe("the app's webpack config", () => {
  // Next.js brings a whole webpack.
  const WEBPACK = 'next/dist/compiled/webpack/webpack';
  const storybooks = ({ dir }) => ({
    mode: 'production',
    context: dir,
    entry: './src/index.js',
    output: { path: join(dir, 'out'), filename: 'main.cjs', library: { type: 'commonjs2' }, publicPath: '' },
    optimization: { minimize: false },
    module: { rules: [{ test: /\.(svg|png)$/, type: 'asset/inline' }] },
    plugins: [new (require(WEBPACK).webpack.DefinePlugin)({ 'process.env': '({})' })],
  });

  it('gives its aliases, constants and loaders, and none of its other plugins', async () => {
    const project = projectWith({
      'package.json': JSON.stringify({ scripts: { build: 'webpack --config tools/live.cjs --env shop=Corner' } }),
      'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { 'only-typed/*': ['./src/parts/*'] } } }),
      'tools/upper.cjs': 'module.exports = (text) => `export default ${JSON.stringify(text.toUpperCase())}`;',
      'tools/live.cjs': `const { DefinePlugin } = require('${WEBPACK}').webpack;
        class HtmlWebpackPlugin { apply() { throw new Error('ran'); } }
        module.exports = ({ shop }, { mode }) => [{ target: 'node' }, {
          resolve: { alias: { '~bits': __dirname + '/../src/parts' } },
          plugins: [new HtmlWebpackPlugin(), false, new DefinePlugin({
            SHOP: JSON.stringify(shop + ' ' + mode), 'process.env': JSON.stringify({ API: '/v2' }) })],
          module: { rules: [
            { enforce: 'pre', test: /\\.js$/, loader: 'eslint-loader' },
            { oneOf: [{ test: /\\.svg$/, resourceQuery: /text/, loader: __dirname + '/upper.cjs' }] }] },
        }];`,
      'src/parts/name.js': "export default 'part';",
      'src/logo.svg': '<svg/>',
      'src/index.js': `import a from '~bits/name'; import b from 'only-typed/name';
        import text from './logo.svg?text'; import url from './logo.svg';
        export default [a, b, text, url.slice(0, 14), SHOP, process.env.API];`,
    });
    const stats = await promisify(require(WEBPACK).webpack)(await withAppWebpack(project, storybooks(project), true));
    expect(stats.compilation.errors).toEqual([]);
    const values = ['part', 'part', '<SVG/>', 'data:image/svg', 'Corner production', '/v2'];
    expect(require(join(project.dir, 'out/main.cjs')).default).toEqual(values);
  });

  it("leaves the loaders to a Storybook config that sets its own, and styles to Storybook's loader", async () => {
    const project = projectWith({
      'webpack.config.cjs':
        "module.exports = { module: { rules: [{ test: /\\.scss$/, use: ['/x/mini-css-extract-plugin/loader.js', 'sass-loader'] }] } };",
      '.storybook/main.js': 'export default { webpackFinal: (config) => (config.module.rules.push({}), config) };',
    });
    const config = { module: { rules: [{ test: /\.css$/, use: ['/sb/style-loader/index.js'] }] } };
    expect(hasOwnWebpackSettings({ configDir: join(project.dir, '.storybook') })).toBe(true);
    expect((await withAppWebpack(project, config, false)).module).toEqual(config.module);
    expect((await withAppWebpack(project, config, true)).module.rules.at(-1).rules).toEqual([
      { test: /\.scss$/, use: ['/sb/style-loader/index.js', 'sass-loader'] },
    ]);
  });

  it('is named when it fails, and the build goes on', async () => {
    const project = projectWith({ 'webpack.config.cjs': "throw new Error('no certificate');" });
    expect(await withAppWebpack(project, { mode: 'production' }, true)).toMatchObject({ mode: 'production' });
    expect(warn.mock.calls.join()).toMatch(/webpack.config.cjs:1 {2}webpack-config-not-read\n.*no certificate\nMend/);
  });
});

describe('a Vite plugin that is left out', () => {
  const plugin = () => {
    let command;
    return {
      name: 'vite-plugin-pwa',
      configResolved: (config) => void ({ command } = config),
      resolveId: { filter: { id: /^virtual:worker/ }, handler: (id) => `/@pwa/${id}` },
      load: (id) => (id === '/@pwa/virtual:worker' ? `export const mode = '${command}';` : undefined),
      closeBundle: () => expect.unreachable('it would write a service worker'),
    };
  };
  async function built(code) {
    const project = projectWith({ 'main.js': code });
    const lib = { entry: 'main.js', formats: ['es'] };
    const config = { root: project.dir, configFile: false, logLevel: 'silent', build: { lib, write: false } };
    const [{ output }] = await build(await viteConfigFor(project, { ...config, plugins: [plugin()] }));
    return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
  }

  it('still gives its virtual modules, as it does to a dev server', async () => {
    expect((await built("export { mode } from 'virtual:worker';")).mode).toBe('serve');
  });

  it('costs only the code that uses a module it cannot give', async () => {
    const { run } = await built("import { start } from 'virtual:server'; export const run = () => start();");
    expect(run).toThrow(/^virtual:server comes from a Vite plugin that cannot run in Storybook \(vite-plugin-pwa\)/);
    expect(warn.mock.calls.join()).toContain('main.js:1  virtual-module-missing\n');
  });
});
