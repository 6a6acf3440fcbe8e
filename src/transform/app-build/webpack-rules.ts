import { isRecord } from '../../catalog/data.ts';

type Rule = Record<string, unknown>;

const CONDITIONS = ['test', 'include', 'exclude', 'resource', 'resourceQuery', 'issuer', 'dependency'];
const STORYBOOKS_OWN = [
  /\.(ejs|mdx|cjs)$/,
  /storybook-(config-entry|stories)\.js$/,
  /node_modules[\\/](@storybook|storybook(-addon-screen-factory)?)[\\/]/,
];
/** These check, cache or reload, and change nothing that is seen. */
const NEEDLESS = /((es|ts|style)lint|source-map|thread|cache)-loader|react-hot-loader|react-refresh/;
/** TypeScript's complaints about the options below, and about files outside its `rootDir`. */
const OPTION_ERRORS = [5095, 5109, 5110, 6059];

/**
 * The app's rules beside Storybook's. A script goes through the app's loaders, and then Storybook's compiler. Any other
 * file that the app has a rule for is kept from Storybook's rules, since two sets of loaders would break it.
 */
export function withAppRules(storybooks: unknown[], apps: unknown[]): unknown[] {
  const styleLoader = storybooks
    .filter(isRecord)
    .flatMap(({ use }) => use)
    .find((loader) => typeof loader === 'string' && loader.includes('style-loader'));
  const rules = apps.filter(isRecord).map((rule) => adapted(rule, styleLoader ?? 'style-loader'));
  const claims = rules.flatMap(claimsOf);
  const givingWay = storybooks.map((rule) =>
    isRecord(rule) && rule.test instanceof RegExp && !['a.js', 'a.tsx', 'a.stories.js', 'a.mdx'].some(fits(rule.test))
      ? { test: rule.test, oneOf: [...claims, rule] }
      : rule,
  );
  return [...givingWay, { exclude: STORYBOOKS_OWN, resourceQuery: { not: [/\braw\b/] }, rules }];
}

function fits(pattern: RegExp): (name: string) => boolean {
  return (name) => name.search(pattern) !== -1;
}

/** Rules that match what this one does, and do nothing. */
function claimsOf(rule: Rule): Rule[] {
  const conditions = Object.entries(rule).filter(([key]) => CONDITIONS.includes(key));
  if (rule.enforce) return [];
  if (conditions.length > 0) return [Object.fromEntries(conditions)];
  return [rule.oneOf, rule.rules].flat().filter(isRecord).flatMap(claimsOf);
}

function adapted({ loader, options, ...rule }: Rule, styleLoader: unknown): Rule {
  const use = loader ? { loader, options } : rule.use;
  const inner = (key: string) => {
    const rules = rule[key];
    return Array.isArray(rules) && { [key]: rules.filter(isRecord).map((one) => adapted(one, styleLoader)) };
  };
  const loaders = (given: unknown) => [given].flat().flatMap((one) => adaptedLoader(one, styleLoader));
  return {
    ...rule,
    ...(use ? { use: typeof use === 'function' ? (info: unknown) => loaders(use(info)) : loaders(use) } : {}),
    ...inner('oneOf'),
    ...inner('rules'),
  };
}

function adaptedLoader(given: unknown, styleLoader: unknown): unknown[] {
  const entry = isRecord(given) ? given : { loader: given };
  const { loader } = entry;
  const options = isRecord(entry.options) ? entry.options : {};
  if (typeof loader !== 'string' || NEEDLESS.test(loader)) return [];
  if (/mini-css-extract-plugin|extract-css-chunks/.test(loader)) return [styleLoader];
  if (/\bts-loader\b/.test(loader)) {
    // A type error is no reason to show no screen, and stories need ES modules.
    const compilerOptions = { ...(options.compilerOptions as object), module: 'esnext' };
    return [
      { loader, options: { ...options, transpileOnly: true, compilerOptions, ignoreDiagnostics: OPTION_ERRORS } },
    ];
  }
  if (!Array.isArray(options.plugins) || !loader.includes('babel-loader')) return [given];
  const plugins = options.plugins.filter((plugin) => !NEEDLESS.test(String([plugin].flat()[0])));
  return [{ ...entry, options: { ...options, plugins } }];
}
