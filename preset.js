// Given the addon's absolute path, as is usual in monorepos, Storybook before 11 looks here and not in `exports`.
export * from './dist/storybook/preset.js';
