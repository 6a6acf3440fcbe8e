const react = (major) => ({ react: `^${major}.0.0`, 'react-dom': `^${major}.0.0`, 'react-router': '^7.0.0' });
const vite = (major, plugin) => ({ vite: `^${major}.0.0`, '@vitejs/plugin-react': `^${plugin}.0.0` });

const viteConfig = {
  'vite.config.ts': "import react from '@vitejs/plugin-react';\nexport default { plugins: [react()] };",
};

const definePreview = `import { definePreview } from '@storybook/react-vite';
export default definePreview({ addons: [], decorators: [(Story) => <div data-own-decorator><Story /></div>] });`;

const absoluteMain = `import { resolve } from 'node:path';
export default { framework: '@storybook/react-vite', stories: [], addons: [resolve('node_modules/storybook-addon-screen-factory')] };`;

/** Each is a fresh app. `init` gets `options`, and must end up with the `storybook` version. */
export const SET_UPS = [
  {
    name: 'Storybook 8.6 with essentials, React 18, Vite 4, Playwright 1.50 and Node 20.19',
    storybook: '8.6.',
    options: ['--storybook', '8'],
    // `npx` and the package's commands find this Node first.
    packages: { ...react(18), ...vite(4, 4), node: '20.19.0', '@playwright/test': '1.50.0' },
    comparesPictures: true,
    files: viteConfig,
  },
  {
    name: 'Storybook 9 with Vite 5, Yarn and an absolute path to the addon',
    storybook: '9.',
    options: ['--storybook', '9'],
    manager: 'yarn',
    packages: { ...react(19), ...vite(5, 4) },
    files: { ...viteConfig, '.storybook/main.ts': absoluteMain },
  },
  {
    name: 'Storybook 10 with Vite 6, installed from git',
    storybook: '10.',
    options: ['--storybook', '10'],
    fromGit: true,
    packages: { ...react(19), ...vite(6, 4) },
    files: viteConfig,
  },
  {
    name: 'Storybook 11 with definePreview and Vite 8',
    storybook: '11.',
    packages: { ...react(19), ...vite(8, 6) },
    files: { ...viteConfig, '.storybook/preview.tsx': definePreview },
    selector: '[data-own-decorator]',
  },
  {
    name: 'react-webpack5',
    storybook: '10.',
    packages: { ...react(18), webpack: '^5.0.0' },
  },
  {
    name: 'a pnpm workspace',
    storybook: '11.',
    manager: 'pnpm',
    folder: 'apps/web',
    packages: { ...react(19), ...vite(7, 5) },
    files: { ...viteConfig, '../../package.json': '{}', '../../pnpm-workspace.yaml': 'packages:\n  - apps/*\n' },
  },
];
