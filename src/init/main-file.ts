import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { readText } from '../source/encoding.ts';
import { parseSource } from '../source/source-file.ts';
import { stringsIn } from './add-addon.ts';
import type { App } from './app.ts';
import { FRAMEWORKS, type Choice, type Framework } from './choose-storybook.ts';

const SOURCE_FOLDERS = ['src', 'app', 'components', 'stories'];

/** Storybook's config folder, relative to the app: the one that its scripts name, else the usual one. */
export function configDirOf({ manifest }: App): string {
  const scripts = Object.values(manifest.scripts ?? {}).join('\n');
  const [, , named] =
    /\bstorybook (?:dev|build)\b[^&|;\n]*? (?:-c|--config-dir)[ =](["']?)(.+?)\1(?:\s|$)/.exec(scripts) ?? [];
  return posix.normalize(named ?? '.storybook');
}

export function findMainFile(app: App, configDir: string): string | undefined {
  const paths = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs', 'tsx', 'jsx'].map((end) =>
    posix.join(configDir, `main.${end}`),
  );
  return paths.find((path) => existsSync(join(app.dir, path)));
}

export function frameworkNamedIn(path: string): Framework | undefined {
  const strings = stringsIn(parseSource(path, readText(path)).program);
  return FRAMEWORKS.find((framework) => strings.includes(`@storybook/${framework}`));
}

export function newMainFile(
  app: App,
  configDir: string,
  choice: Choice,
  addons: string[],
): [path: string, text: string] {
  const framework = `@storybook/${choice.framework}`;
  const up = posix.relative(`/${configDir}`, '/');
  const list = (items: string[]) => `[${items.map((item) => `'${item}'`).join(', ')}]`;
  const stories = SOURCE_FOLDERS.filter((folder) => holdsStories(join(app.dir, folder)));
  // Vite serves the public folder itself.
  const needsPublic = choice.framework !== 'react-vite' && existsSync(join(app.dir, 'public'));
  const lines = [
    `framework: '${framework}',`,
    `// Globs of hand-written stories. The addon adds those of the screens.`,
    `stories: ${list(stories.map((folder) => `${up}/${folder}/**/*.stories.@(js|jsx|ts|tsx)`))},`,
    `addons: ${list([...addons, PACKAGE_NAME])},`,
    needsPublic && `staticDirs: ['${up}/public'],`,
    addons.some((addon) => addon.endsWith('-swc')) &&
      `swc: () => ({ jsc: { transform: { react: { runtime: 'automatic' } } } }),`,
  ];
  const body = `{\n${lines.flatMap((line) => (line ? `  ${line}\n` : [])).join('')}};\n\nexport default config;\n`;
  if (!app.findFile(/^tsconfig\.json$/)) {
    const text = `/** @type {import('${framework}').StorybookConfig} */\nconst config = ${body}`;
    return [posix.join(configDir, 'main.mjs'), text];
  }
  const text = `import type { StorybookConfig } from '${framework}';\n\nconst config: StorybookConfig = ${body}`;
  return [posix.join(configDir, 'main.ts'), text];
}

function holdsStories(folder: string): boolean {
  if (!existsSync(folder)) return false;
  return readdirSync(folder, { withFileTypes: true }).some((entry) =>
    entry.isDirectory()
      ? entry.name !== 'node_modules' && holdsStories(join(folder, entry.name))
      : /\.stories\.[jt]sx?$/.test(entry.name),
  );
}
