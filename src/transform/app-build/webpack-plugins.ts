import { isRecord } from '../../catalog/data.ts';
import type { Project } from '../project.ts';
import { isAppModule } from '../transform-module.ts';
import type { Variables } from './env-files.ts';

type Definitions = Record<string, unknown>;
interface Compiler {
  webpack: Record<string, new (definitions: Definitions) => { apply(compiler: Compiler): void }>;
}

/** Plugins that decide what a module holds. The others make pages, check, copy or report. */
const SHAPES_MODULES =
  /^(NormalModuleReplacement|ContextReplacement|Ignore|LoaderOptions|NodePolyfill|VanillaExtract|VirtualModules|MonacoEditorWebpack)Plugin$|^Dotenv$/;

/** A Babel config may add React Refresh's calls, which expect the plugin that is left out. */
const NO_REFRESH = { $RefreshReg$: '(() => {})', $RefreshSig$: '(() => (type) => type)' };

/** Those of the app's plugins that its modules need. `variables` are the ones from its env files. */
export function pluginsFrom(plugins: unknown[], variables: Variables): unknown[] {
  const kept = plugins.flatMap((plugin): unknown[] => {
    if (typeof plugin !== 'object' || plugin === null) return [];
    const { definitions = {}, keys = [], defaultValues = {} } = plugin as Record<string, never>;
    const { name } = plugin.constructor;
    if (name === 'DefinePlugin') return [made(name, flattened(definitions))];
    if (name === 'ProvidePlugin') return [made(name, definitions)];
    if (name === 'EnvironmentPlugin') {
      const values = (keys as string[]).map((key) => [key, process.env[key] ?? (defaultValues as Definitions)[key]]);
      return [made('DefinePlugin', forProcessEnv(Object.fromEntries(values)))];
    }
    const fromFiles = name === 'Dotenv' ? [made('DefinePlugin', forProcessEnv(variables))] : [];
    return SHAPES_MODULES.test(name) ? [...fromFiles, plugin] : [];
  });
  return [...kept, made('DefinePlugin', NO_REFRESH)];
}

/** Storybook may build with another copy of webpack than the app's, whose plugins it refuses. */
function made(name: string, definitions: Definitions): object {
  return {
    definitions,
    apply(compiler: Compiler) {
      const Plugin = compiler.webpack[name];
      if (Plugin) new Plugin(definitions).apply(compiler);
    },
  };
}

function forProcessEnv(values: Definitions): Definitions {
  const entries = Object.entries(values).filter(([name]) => name !== 'NODE_ENV');
  return Object.fromEntries(entries.map(([name, value]) => [`process.env.${name}`, JSON.stringify(value)]));
}

/** Storybook has defined `process.env` as a whole already, and the mode. */
function flattened({ 'process.env': env, ...rest }: Definitions): Definitions {
  const given = typeof env === 'string' && /^\{("|\})/.test(env) ? forProcessEnv(JSON.parse(env)) : {};
  const nested = Object.entries(isRecord(env) ? env : {}).map(([name, code]) => [`process.env.${name}`, code]);
  const { 'process.env.NODE_ENV': _mode, ...all } = { ...given, ...Object.fromEntries(nested), ...rest };
  return all;
}

interface Request {
  request?: string;
  context?: { issuer?: string };
}
type Done = (error?: unknown, result?: unknown) => void;
interface Resolver {
  getHook(name: string): {
    tapAsync(tap: object, handler: (request: Request, context: unknown, done: Done) => void): void;
  };
  doResolve(hook: unknown, request: Request, message: string, context: unknown, done: Done): void;
}

/** Resolves what nothing else has, as discovery does: an alias may come from tsconfig or from CRACO. */
export function projectAliases({ sources }: Project): object {
  return {
    apply(resolver: Resolver) {
      const hook = resolver.getHook('resolve');
      hook.tapAsync({ name: 'screen-factory', stage: 100 }, (request, context, done) => {
        const [name = '', query = ''] = request.request?.split(/(?=\?)/) ?? [];
        const issuer = request.context?.issuer ?? '';
        const path = isAppModule(issuer) && !/^[./]|:/.test(name) ? sources.resolve(name, issuer) : undefined;
        if (path) resolver.doResolve(hook, { ...request, request: path + query }, 'project alias', context, done);
        else done();
      });
    },
  };
}
