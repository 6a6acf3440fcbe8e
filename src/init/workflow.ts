import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { slug } from '../catalog/ids.ts';
import { upFrom } from '../files/up-from.ts';
import { relativePath } from '../source/relative-path.ts';
import type { App } from './app.ts';
import { readManifest } from './manifest.ts';
import { PACKAGE_MANAGERS, packageManagerForCi, type PackageManager } from './package-manager.ts';
import { majorOf } from './versions.ts';

/** A GitHub workflow for the app, and its absolute path. */
export function workflowFor(app: App, local: PackageManager, configDir: string): [path: string, text: string] {
  const repository = upFrom(app.dir).find((folder) => existsSync(join(folder, '.git'))) ?? app.root;
  const inRepository = (...path: string[]) => relativePath(repository, join(...path)) || '.';
  // A JSON string is a YAML string, whatever the folder is called.
  const quoted = (...path: string[]) => JSON.stringify(inRepository(...path));
  const manager = packageManagerForCi(app, local);
  const { exec } = PACKAGE_MANAGERS[manager];
  const name = ['screens', slug(inRepository(app.dir))].filter(Boolean).join('-');
  const text = `name: ${name}

on: [push, pull_request]

permissions:
  contents: read

jobs:
  screens:
    # Chromatic compares pushed commits. A pull request needs a run of its own only when it comes from a fork.
    if: github.event_name == 'push' || github.event.pull_request.head.repo.full_name != github.repository
    runs-on: ubuntu-latest
    env:
      HAS_TOKEN: \${{ secrets.CHROMATIC_PROJECT_TOKEN != '' }}
      CONFIG_DIR: ${JSON.stringify(configDir)}
    defaults:
      run:
        working-directory: ${quoted(app.dir)}
    steps:
      - uses: actions/checkout@v5
        with:
          # Chromatic finds baselines and changed files in the history.
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: ${majorOf(app.node)}
          package-manager-cache: false
${manager === 'bun' ? '      - uses: oven-sh/setup-bun@v2\n' : ''}      - run: ${installCommand(app, manager)}
        working-directory: ${quoted(app.root)}
      - run: ${exec} storybook build --stats-json --config-dir "$CONFIG_DIR"

      - name: Compare in Chromatic
        if: env.HAS_TOKEN == 'true'
        uses: chromaui/action@latest
        with:
          projectToken: \${{ secrets.CHROMATIC_PROJECT_TOKEN }}
          workingDir: ${quoted(app.dir)}
          storybookBaseDir: ${quoted(app.dir)}
          storybookConfigDir: ${JSON.stringify(configDir)}
          storybookBuildDir: storybook-static
          onlyChanged: true
          # No story imports these, so a change to one retakes all.
          externals: ${quoted(app.dir, 'public/**')}

      - name: Compare with the baselines in __screens__, or with none check that every story renders
        if: env.HAS_TOKEN != 'true'
        run: |
          if [ -f __screens__/manifest.json ]; then
            ${exec} screen-factory test --storybook storybook-static
          else
            ${exec} screen-factory check --storybook storybook-static
          fi
      - if: failure() && env.HAS_TOKEN != 'true'
        uses: actions/upload-artifact@v4
        with:
          name: ${name}-report
          path: ${quoted(app.dir, 'screen-factory-report')}
          if-no-files-found: ignore
`;
  return [join(repository, '.github/workflows', `${name}.yml`), text];
}

function installCommand({ root }: App, manager: PackageManager): string {
  if (manager === 'npm') return 'npm ci';
  if (manager === 'bun') return 'bun install --frozen-lockfile';
  const isPinned = readManifest(root)?.packageManager?.startsWith(manager);
  if (manager === 'pnpm') {
    return `${isPinned ? 'corepack enable' : 'npm install --global pnpm@10'} && pnpm install --frozen-lockfile`;
  }
  const install = `yarn install ${existsSync(join(root, '.yarnrc.yml')) ? '--immutable' : '--frozen-lockfile'}`;
  return isPinned ? `corepack enable && ${install}` : install;
}
