import { CannotRunError } from '../catalog/diagnostic.ts';
import type { App } from './app.ts';
import type { Choice } from './choose-storybook.ts';
import { dependenciesOf } from './manifest.ts';
import { formatVersion, majorOf, parseVersion, version } from './versions.ts';

const OLDEST = version(8, 6);
const RANGES: Record<number, string> = { 8: '^8.6.14', 9: '^9.1.0', 10: '^10.3.0', 11: '^11.0.0' };

/** The addons that a new config needs beside ours, with their ranges. */
export function addonsFor({ major, framework }: Choice, app: App): Record<string, string> {
  const range = RANGES[major] ?? `^${major}.0.0`;
  // From Storybook 9 on, controls, actions and the viewport toolbar are built in.
  const essentials = major === 8 && { '@storybook/addon-essentials': range };
  if (framework !== 'react-webpack5') return { ...essentials };
  if ((app.versionOf('react-scripts') ?? 0) >= version(5)) {
    return { ...essentials, '@storybook/preset-create-react-app': range };
  }
  return { ...essentials, '@storybook/addon-webpack5-compiler-swc': major === 8 ? '^3.0.0' : '^4.0.0' };
}

/** Storybook, its framework and their peers. */
export function storybookPackages({ major, framework }: Choice, app: App): Record<string, string> {
  const range = app.declared.storybook ?? RANGES[major] ?? `^${major}.0.0`;
  const peer = (name: string, fallback: string) => {
    // Another package may have brought it, and would then clash with a different major.
    const installed = app.versionOf(name);
    return { [name]: installed === undefined ? fallback : `^${formatVersion(installed)}.0` };
  };
  return {
    storybook: range,
    [`@storybook/${framework}`]: range,
    ...(framework.endsWith('vite') && peer('vite', major === 8 ? '^6.0.0' : '^7.0.0')),
    // Next.js 14 builds with its own, older webpack, whose hooks the plugins of newer ones do not find.
    ...(framework === 'nextjs' && (app.versionOf('next') ?? 0) < version(15) && { webpack: '5.101.2' }),
    ...(major >= 11 && peer('typescript', '^5.9.0')),
  };
}

/** Storybook 8.0 to 8.5 is raised to 8.6, which needs no migration. Anything older is left to Storybook's own tool. */
export function upgradesFor(app: App): Record<string, string> {
  const current = 'storybook' in app.declared ? app.versionOf('storybook') : undefined;
  if (current === undefined || current >= OLDEST) return {};
  const declared = dependenciesOf(app.manifest);
  if (majorOf(current) < 8 || !('storybook' in declared)) {
    throw new CannotRunError(
      `This app has Storybook ${formatVersion(current)}, and the addon needs 8.6 or later.\nRun npx storybook@8.6 upgrade where Storybook is declared, then init again.`,
    );
  }
  const names = Object.keys(declared).filter(
    (name) => /^(storybook$|@storybook\/)/.test(name) && majorOf(parseVersion(declared[name]) ?? 0) === 8,
  );
  return Object.fromEntries(names.map((name) => [name, RANGES[8] ?? '']));
}

export function assertSupportedReact(app: App): void {
  if (!('react' in app.declared || app.manifest.peerDependencies?.react)) {
    throw new CannotRunError(
      `The package.json in ${app.dir} does not depend on React.\nName the folder of a React app: screen-factory init apps/web\nWith no app yet, make one first: npm create vite@latest my-app -- --template react-ts`,
    );
  }
  const react = app.versionOf('react');
  if (react === undefined || react >= version(18)) return;
  throw new CannotRunError(
    `This app has React ${formatVersion(react)}, and the addon needs 18 or 19. Nothing was changed.\nUpgrade react and react-dom, then run init again. screen-factory list works as it is.`,
  );
}
