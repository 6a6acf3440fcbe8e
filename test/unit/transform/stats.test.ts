import { expect, it } from 'vitest';
import { narrowStats } from '../../../src/transform/stats.ts';

it('gives each screen to its own story, and leaves the table the stylesheets that load with it', () => {
  const project = {
    dir: process.cwd(),
    wirings: [{ tables: ['App.js'], routed: { 'A.js': true, 'Lazy.js': false } }],
    generated: new Map([['a.stories.js', { screen: { file: 'A.js' } }]]),
  };
  const importers = {
    './.screens/a.stories.js': [],
    './A.js': ['./App.js', './Layout.js'],
    './Lazy.js': ['./App.js'],
    'loader!./a.css': ['./A.js'],
    './a.module.css': ['./A.js'],
    './lazy.css': ['./Lazy.js'],
  };
  const modules = Object.entries(importers).map(([name, from]) => ({
    name,
    reasons: from.map((moduleName) => ({ moduleName })),
  }));
  const narrowed = narrowStats(project, { toJson: () => ({ modules }) }).toJson().modules;
  expect(
    Object.fromEntries(narrowed.map(({ name, reasons }) => [name, reasons.map(({ moduleName }) => moduleName)])),
  ).toEqual({
    ...importers,
    './A.js': ['./Layout.js', './.screens/a.stories.js'],
    './Lazy.js': [],
    'loader!./a.css': ['./A.js', './App.js'],
  });
});
