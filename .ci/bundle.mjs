import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { build } from 'rolldown';

// Storybook sends every import of a preset through a loader on another thread, and bundles the manager at each start.
// So after tsc, each of these entries is replaced by one file that holds all it imports from this package.
const ENTRIES = [
  'storybook/preset.js',
  'project/generator-process.js',
  'project/samples-process.js',
  'storybook/preview.js',
  'storybook/manager/index.js',
  // Loading its modules one by one took a fifth of a small app's `list`.
  'cli/list.js',
];

/** Modules find the package's other files from their own place, which is not the bundle's. */
function keepOwnUrls(file) {
  return {
    name: 'keep-own-urls',
    transform(code, id) {
      const path = JSON.stringify(relative(dirname(file), id).replaceAll(sep, '/'));
      return code.replace(/(?<!['"])\bimport\.meta\.url\b/g, `new URL(${path}, import.meta.url).href`);
    },
  };
}

for (const entry of ENTRIES) {
  const file = resolve(import.meta.dirname, '../dist', entry);
  await build({
    input: file,
    platform: 'neutral',
    // The command line knows a CannotRunError by its class.
    external: (id) =>
      (!id.startsWith('.') && !isAbsolute(id)) || (entry.startsWith('cli/') && id.endsWith('/catalog/diagnostic.js')),
    plugins: [keepOwnUrls(file)],
    output: { file, comments: false },
  });
}
