import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { kindOf } from '../source/listing.ts';
import { percentageOf, type Command } from './command.ts';
import { coverageProblem, listingOf, printListing } from './listing.ts';
import { readCatalog } from './read-catalog.ts';

export const command: Command = {
  help: `Usage: screen-factory list [dir] [options]

Prints the screens of the app in dir, their use cases, and the snapshots that one build takes.
It reads the source, and needs no config, no Storybook and no node_modules.

  --json             one JSON document on standard output
  --min-coverage N   fail when fewer than N% of the screens declare use cases, and name those that do not`,
  options: { json: { type: 'boolean' }, 'min-coverage': { type: 'string' } },
  async run(positionals, options) {
    const [written = '.', ...extra] = positionals;
    const dir = resolve(written);
    if (extra.length > 0)
      throw new CannotRunError(
        `list takes one folder, and got ${positionals.length}.\nName several as \`roots\` in the config.`,
      );
    if (kindOf(dir) !== 'folder')
      throw new CannotRunError(`${written} is not a folder.\nName the folder of the app, where its package.json is.`);
    const minimum = percentageOf(options, 'min-coverage');
    // Syntax trees live to the end, so a growing young heap only copies them more: a fifth of the time in a large app.
    setFlagsFromString('--semi-space-growth-factor=1');
    const { settings, catalog } = await readCatalog(dir);
    const listing = listingOf(catalog, settings);
    listing.diagnostics.push(...coverageProblem(listing, minimum));
    console.log(options.json ? JSON.stringify(listing, null, 2) : printListing(listing));
    return listing.diagnostics.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};
