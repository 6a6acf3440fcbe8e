import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { readText } from '../source/encoding.ts';
import type { PresetOptions } from './project-of.ts';

/** Whether the user's Storybook config sets webpack rules. It runs after ours, and may add the app's loaders again. */
export function hasOwnWebpackSettings({ configDir }: PresetOptions): boolean {
  return readdirSync(configDir).some(
    (name) =>
      name.startsWith('webpack.config.') ||
      (/^main\.\w+$/.test(name) &&
        /\bwebpackFinal\b[^]*\b(rules|module\s*:|merge\w*\()/.test(readText(resolve(configDir, name)))),
  );
}
