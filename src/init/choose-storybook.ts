import { join } from 'node:path';
import { CannotRunError } from '../catalog/diagnostic.ts';
import { readIfThere } from '../files/read-if-there.ts';
import type { App } from './app.ts';
import { formatVersion, majorOf, version, type Version } from './versions.ts';

export const FRAMEWORKS = ['react-vite', 'nextjs-vite', 'nextjs', 'react-webpack5'] as const;
export type Framework = (typeof FRAMEWORKS)[number];

export interface Choice {
  major: number;
  framework: Framework;
  /** Why it is not the newest. */
  reason?: string;
}

/** From the first version up to, but not including, the second. */
type Span = [Version, Version?];

interface Release {
  major: number;
  node: Span[];
  vite: Span;
  next: Span;
  typescript: Span;
  frameworks: readonly Framework[];
}

/** From the engines and peer ranges of Storybook's packages. Newest first. */
const RELEASES: Release[] = [
  {
    major: 11,
    node: [[version(22, 12)]],
    vite: [version(6, 3), version(9)],
    next: [version(15), version(17)],
    typescript: [version(5, 9), version(8)],
    // The compiler addon and the Create React App preset, one of which a webpack app needs, stop at Storybook 10.
    frameworks: ['react-vite', 'nextjs-vite', 'nextjs'],
  },
  {
    major: 10,
    node: [[version(20, 19), version(21)], [version(22, 12)]],
    vite: [version(5), version(9)],
    next: [version(14, 1), version(17)],
    typescript: [version(4, 9)],
    frameworks: FRAMEWORKS,
  },
  {
    major: 9,
    node: [[version(20)]],
    vite: [version(5), version(8)],
    next: [version(14, 1), version(17)],
    typescript: [version(4, 9)],
    frameworks: FRAMEWORKS,
  },
  {
    major: 8,
    node: [[version(18)]],
    vite: [version(4), version(7)],
    next: [version(13, 5), version(16)],
    typescript: [version(4, 2)],
    frameworks: ['react-vite', 'nextjs', 'react-webpack5'],
  },
];

/** The newest Storybook that the app allows, or the given major. `named` is the framework of an existing config. */
export function chooseStorybook(app: App, named?: Framework, major?: number): Choice {
  const frameworks = named ? [named] : frameworksFor(app);
  const releases = RELEASES.filter((release) => release.major === (major ?? release.major));
  const options = releases.flatMap((release) =>
    frameworks.map((framework) => ({ major: release.major, framework, obstacle: obstacleTo(release, framework, app) })),
  );
  const chosen = options.find(({ obstacle }) => obstacle === undefined);
  const obstacles = [...new Set(options.flatMap(({ obstacle }) => obstacle ?? []))];
  if (chosen) {
    const reason = options.findLast((option) => option.major > chosen.major)?.obstacle;
    return { major: chosen.major, framework: chosen.framework, reason };
  }
  if (releases.length === 0) throw new CannotRunError(`Storybook ${major} is not supported.\nUse 8, 9, 10 or 11.`);
  throw new CannotRunError(`No Storybook fits this app.\n${obstacles.join('\n')}\nUpgrade that, and run init again.`);
}

/** Best first. */
function frameworksFor(app: App): Framework[] {
  const uses = (name: string) => name in app.declared;
  if (uses('next')) {
    const config = readIfThere(join(app.dir, app.findFile(/^next\.config\./) ?? 'next.config.js')) ?? '';
    const needsWebpack = /\bwebpack\s*[:(]/.test(config) || app.findFile(/^(\.babelrc|babel\.config\.)/);
    return needsWebpack ? ['nextjs'] : ['nextjs-vite', 'nextjs'];
  }
  if (app.findFile(/^vite\.config\./)) return ['react-vite'];
  return uses('react-scripts') || uses('webpack') ? ['react-webpack5'] : ['react-vite'];
}

function obstacleTo(release: Release, framework: Framework, app: App): string | undefined {
  const name = `Storybook ${release.major}`;
  if (!release.frameworks.includes(framework)) return `${name} cannot be set up with @storybook/${framework}.`;
  const needs: [string, Version | undefined, Span[]][] = [
    ['Node', app.node, release.node],
    ['Vite', framework.endsWith('vite') ? app.versionOf('vite') : undefined, [release.vite]],
    ['Next.js', framework.startsWith('next') ? app.versionOf('next') : undefined, [release.next]],
    ['TypeScript', app.versionOf('typescript'), [release.typescript]],
  ];
  for (const [tool, actual, spans] of needs) {
    if (actual === undefined || spans.some(([from, to = Infinity]) => actual >= from && actual < to)) continue;
    return `${name} needs ${tool} ${spans.map(formatSpan).join(' or ')}, and the app has ${formatVersion(actual)}.`;
  }
  return undefined;
}

function formatSpan([from, to]: Span): string {
  return to === undefined ? `${formatVersion(from)} or later` : `${formatVersion(from)} to ${majorOf(to) - 1}.x`;
}
