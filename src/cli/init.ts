import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { CannotRunError, messageOf } from '../catalog/diagnostic.ts';
import { inspectApp } from '../init/app.ts';
import { packOwnPackage } from '../init/own-package.ts';
import { assertAvailable, choosePackageManager, install, PACKAGE_MANAGERS } from '../init/package-manager.ts';
import { planInit, type FileChange, type Plan } from '../init/plan.ts';
import type { Command } from './command.ts';

export const command: Command = {
  help: `Usage: screen-factory init [dir] [options]

Sets up Storybook and the addon in a React app. What is already there is kept, so it can be run again.

  --dry-run                  say what would change, and change nothing
  --no-install               write the files, and leave the install to you
  --ci                       also write a GitHub workflow for visual tests
  --package-manager <name>   npm, pnpm, yarn or bun; by default the app's own
  --storybook <major>        8, 9, 10 or 11; by default the newest that the app allows`,
  options: {
    'dry-run': { type: 'boolean' },
    'no-install': { type: 'boolean' },
    ci: { type: 'boolean' },
    'package-manager': { type: 'string' },
    storybook: { type: 'string' },
  },
  async run([dir = '.'], options) {
    const app = inspectApp(resolve(dir));
    const manager = choosePackageManager(app, options['package-manager']?.toString());
    const plan = planInit(app, { manager, ci: options.ci === true, major: majorFrom(options.storybook) });
    const installs = plan.needsInstall && !options['no-install'];
    if (installs && !options['dry-run']) assertAvailable(manager, app.root);

    console.log(describe(plan, app.dir));
    if (options['dry-run']) {
      console.log(`\nThis is a dry run: nothing was changed${installs ? `, and ${manager} install was not run` : ''}.`);
    } else {
      if (plan.packInto) packOwnPackage(plan.packInto);
      plan.files.forEach(write);
      if (installs) install(manager, app.root);
    }
    for (const note of [...plan.notes, ...plan.manualSteps]) console.log(`\n${note}`);
    if (options['dry-run']) return 0;

    const { run, exec } = PACKAGE_MANAGERS[manager];
    const next = [
      plan.needsInstall && !installs && `${manager} install`,
      `${`${run} ${plan.script}`.padEnd(34)}see every screen`,
      `${`${exec} screen-factory check`.padEnd(34)}find those that need a hand`,
    ];
    console.log(`\nNext${dir === '.' ? '' : `, in ${dir}`}:\n  ${next.filter(Boolean).join('\n  ')}`);
    return plan.manualSteps.length > 0 ? 1 : 0;
  },
};

function majorFrom(option: unknown): number | undefined {
  if (option === undefined) return undefined;
  const major = Number.parseInt(String(option), 10);
  if (Number.isNaN(major)) throw new CannotRunError(`--storybook is "${String(option)}".\nUse 8, 9, 10 or 11.`);
  return major;
}

function describe({ headline, files, packInto }: Plan, dir: string): string {
  const changes = files.map(({ path, summary }) => [relative(dir, path), ...summary].join('\n  '));
  if (packInto) changes.push(`${relative(dir, packInto)}\n  add a tarball of this copy of the addon, to install from`);
  return `${headline}\n\n${changes.join('\n') || 'No file needs a change.'}`;
}

function write({ path, text }: FileChange): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new CannotRunError(`${path} cannot be written: ${messageOf(error)}\nMend that, and run init again.`);
  }
}
