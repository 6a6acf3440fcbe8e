import { expect, it } from 'vitest';
import { webpackConfigFor } from '../../../src/transform/webpack-config.ts';

it('gives the shell the loaders that are kept to the folder of the entry file', () => {
  const project = { dir: '/app', catalog: { apps: [{ root: '.', entry: 'src/index.js', routers: [] }] } };
  const rules = [
    '...',
    { include: '/app/src' },
    { oneOf: [{ include: ['/app/src', '/app/.storybook'] }, { include: '/app/styles' }, { include: /src/ }, {}] },
  ];
  expect(webpackConfigFor(project, { module: { rules } }).module.rules.slice(0, 3)).toEqual([
    '...',
    { include: ['/app/src', '/app/.screens'] },
    {
      oneOf: [
        { include: ['/app/src', '/app/.storybook', '/app/.screens'] },
        { include: '/app/styles' },
        { include: /src/ },
        {},
      ],
    },
  ]);
});
