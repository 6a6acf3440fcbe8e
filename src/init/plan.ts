import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { unsupportedApp } from '../catalog/support.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { addAddon } from './add-addon.ts';
import type { App } from './app.ts';
import { chooseStorybook } from './choose-storybook.ts';
import { newConfigFile } from './config-file.ts';
import { configDirOf, findMainFile, frameworkNamedIn, newMainFile } from './main-file.ts';
import { dependenciesOf, editManifest } from './manifest.ts';
import { ownPackage } from './own-package.ts';
import type { PackageManager } from './package-manager.ts';
import { addonsFor, assertSupportedReact, storybookPackages, upgradesFor } from './packages.ts';
import { POSTCSS_CONFIG, withPluginsAsObject } from './postcss-config.ts';
import { majorOf } from './versions.ts';
import { workflowFor } from './workflow.ts';

/** All that init would do. Making one changes nothing. */
export interface Plan {
  /** Which Storybook, and why. */
  headline: string;
  files: FileChange[];
  /** The folder that gets a tarball of this package. */
  packInto?: string;
  needsInstall: boolean;
  notes: string[];
  /** What init cannot do safely, and the user has to. */
  manualSteps: string[];
  /** The script that starts Storybook. */
  script: string;
}

export interface FileChange {
  /** Absolute. */
  path: string;
  text: string;
  /** What changes, one line each. */
  summary: string[];
}

export interface PlanOptions {
  manager: PackageManager;
  ci?: boolean;
  /** A Storybook major to use in place of the newest. */
  major?: number;
}

export function planInit(app: App, { manager, ci, major }: PlanOptions): Plan {
  const unsupported = unsupportedApp(
    new Set(Object.keys(dependenciesOf(app.manifest))),
    !!app.findFile(/^index\.html$/),
  );
  if (unsupported && !unsupported.isPartly) throw new CannotRunError(`${unsupported.message}\nNothing was changed.`);
  assertSupportedReact(app);
  const upgrades = upgradesFor(app);
  const configDir = configDirOf(app);
  const plan: Plan = { headline: '', files: [], needsInstall: false, notes: [], manualSteps: [], script: '' };
  if (unsupported) plan.manualSteps.push(unsupported.message);
  const wanted = planStorybook(plan, app, configDir, major);
  if (!(PACKAGE_NAME in app.declared)) {
    const { range, packInto } = ownPackage(app.dir, configDir);
    wanted[PACKAGE_NAME] = range;
    plan.packInto = packInto;
  }
  // `screen-factory test` runs on it. A second version beside `playwright` would clash.
  wanted['@playwright/test'] = app.declared.playwright ?? '^1.56.0';
  const [path, text] = newConfigFile(app, findMainFile(app, configDir)) ?? [];
  if (path && text) plan.files.push({ path, text, summary: ['new'] });
  planManifest(plan, app, configDir, wanted, upgrades);
  planGitignore(plan, app);
  if ('@storybook/nextjs-vite' in { ...app.declared, ...wanted }) planPostcss(plan, app);
  if (ci) planWorkflow(plan, workflowFor(app, manager, configDir));
  const example = app.findFile(/^\.env\.(example|sample|template)$/);
  if (example && !app.findFile(/^\.env(\.development)?(\.local)?$/)) {
    plan.notes.push(`There is no .env, so stories run with the values in ${example}. For others: cp ${example} .env`);
  }
  return plan;
}

/** Returns the packages that the config needs. */
function planStorybook(plan: Plan, app: App, configDir: string, asked?: number): Record<string, string> {
  const main = findMainFile(app, configDir);
  const hasStorybook = 'storybook' in app.declared;
  const current = hasStorybook ? app.versionOf('storybook') : undefined;
  if (main) planAddon(plan, app, main);
  if (main && hasStorybook) {
    plan.headline = `Keeping the app's Storybook${current ? ` ${majorOf(current)}` : ''} and its config.`;
    return {};
  }
  const choice = chooseStorybook(
    app,
    main ? frameworkNamedIn(join(app.dir, main)) : undefined,
    current ? majorOf(current) : asked,
  );
  plan.headline = `Storybook ${choice.major} with @storybook/${choice.framework}. ${choice.reason ?? ''}`.trim();
  if (main) return storybookPackages(choice, app);
  const addons = addonsFor(choice, app);
  const [path, text] = newMainFile(app, configDir, choice, Object.keys(addons));
  plan.files.push({ path: join(app.dir, path), text, summary: ['new'] });
  return { ...storybookPackages(choice, app), ...addons };
}

function planAddon(plan: Plan, app: App, main: string): void {
  const path = join(app.dir, main);
  const before = readFileSync(path, 'utf8');
  const text = addAddon(path, before);
  if (text === undefined) {
    plan.manualSteps.push(
      `${main} is left as it is, since its addons are not a plain list. Add '${PACKAGE_NAME}' to them.`,
    );
  } else if (text !== before) {
    plan.files.push({ path, text, summary: [`add '${PACKAGE_NAME}' to addons`] });
  }
}

function planManifest(
  plan: Plan,
  app: App,
  configDir: string,
  wanted: Record<string, string>,
  raised: Record<string, string>,
): void {
  const missing = Object.entries(wanted).filter(([name]) => !(name in app.declared));
  const upgrades = Object.entries(raised);
  const existing = Object.entries(app.manifest.scripts ?? {});
  const isFree = (name: string) => !existing.some(([other]) => other === name);
  const starter = existing.find(([, command]) => /\bstorybook dev\b/.test(command))?.[0];
  plan.script = starter ?? (isFree('storybook') ? 'storybook' : 'storybook:dev');
  const usesUsualFolder = configDir === '.storybook';
  const scripts = Object.entries({
    ...(!starter && { [plan.script]: 'storybook dev -p 6006' }),
    ...(usesUsualFolder && { 'build-storybook': 'storybook build' }),
  }).filter(([name]) => isFree(name));
  const summary = [
    ...missing.map(([name, range]) => `add ${name} ${range}`),
    ...upgrades.map(([name, range]) => `raise ${name} to ${range}`),
    ...scripts.map(([name]) => `add the script ${name}`),
  ];
  const isInstalled = (name: string) => [app.dir, app.root].some((dir) => existsSync(join(dir, 'node_modules', name)));
  const needed = ['storybook', PACKAGE_NAME, ...Object.keys(wanted)];
  plan.needsInstall = missing.length + upgrades.length > 0 || !needed.every(isInstalled);
  if (summary.length === 0) return;
  const path = join(app.dir, 'package.json');
  const packages = Object.fromEntries([...missing, ...upgrades]);
  plan.files.push({
    path,
    text: editManifest(readFileSync(path, 'utf8'), packages, Object.fromEntries(scripts)),
    summary,
  });
}

function planGitignore(plan: Plan, { dir, root }: App): void {
  const path = join(dir, '.gitignore');
  const before = readIfThere(path) ?? '';
  const all = `${before}\n${readIfThere(join(root, '.gitignore')) ?? ''}`;
  if (/^[^#\n]*storybook-static/m.test(all) || before.includes('\uFFFD')) return;
  const newline = before.includes('\r\n') ? '\r\n' : '\n';
  const text = `${before}${/(^|\n)$/.test(before) ? '' : newline}storybook-static${newline}`;
  plan.files.push({ path, text, summary: ['add storybook-static'] });
}

function planPostcss(plan: Plan, app: App): void {
  const file = app.findFile(POSTCSS_CONFIG);
  if (file === undefined) return;
  const path = join(app.dir, file);
  const before = readFileSync(path, 'utf8');
  const text = withPluginsAsObject(file, before);
  if (text === undefined) {
    plan.manualSteps.push(
      `Storybook will not build while ${file} lists plugins by name, which only Next.js reads.\nWrite them as an object, which both read: plugins: { '@tailwindcss/postcss': {} }`,
    );
  } else if (text !== before) {
    plan.files.push({ path, text, summary: ['write the same plugins as an object, which Vite reads too'] });
  }
}

function planWorkflow(plan: Plan, [path, text]: [string, string]): void {
  const before = readIfThere(path);
  if (before === undefined) {
    plan.files.push({ path, text, summary: ['new'] });
    plan.notes.push(
      'The workflow uses Chromatic once the repository has the secret CHROMATIC_PROJECT_TOKEN. Without it, as on forks, it compares with the baselines that screen-factory test --update takes, or with none runs screen-factory check.',
    );
  } else if (before !== text) {
    plan.notes.push(`${path} exists and is kept. Delete it to have it written afresh.`);
  }
}
