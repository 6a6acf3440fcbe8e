// Seeds ten regressions in the example, one at a time, with skipping on. Each must show on exactly its pictures.
// An argument runs only the seeds whose name contains it.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildStorybook } from '../../test/support/storybook.ts';
import { changedIn, conclude, copyExample, runOurs, takeBaselines } from './runs.ts';

const append = (text) => (source) => `${source}\n${text}\n`;
const replace = (from, to) => (source) => source.replace(from, to);

/** What, where, the edit, and which "<story id> <device>" it must change. */
const SEEDS = [
  ['one word', 'src/screens/Notice.tsx', replace('planned work', 'urgent work'), /-notice--maintenance /],
  ['a colour', 'src/screens/Card.css', append('.plastic.frozen { color: #1d3863 }'), /-card--just-frozen /],
  [
    'a 2 px shift',
    'src/screens/Insights.css',
    append('.bars { translate: 0 2px }'),
    /-insights--(on-track|over-budget) /,
  ],
  [
    'a phone-only break',
    'src/screens/Home.css',
    append('@media (max-width: 30rem) { .shortcuts { flex-direction: column } }'),
    /-home--.* (iphone-16|small-phone)$/,
  ],
  ['the global stylesheet', 'src/styles.css', append('body { letter-spacing: 0.3px }'), /./],
  ['a public image', 'public/coast.svg', replace('#c9f56b', '#ffd166'), /-(sign-in|enrol)--/],
  [
    'a layout, on wide devices',
    'src/layouts/WelcomeLayout.css',
    append('@media (min-width: 60rem) { .welcome > aside p { font-size: 2.9rem } }'),
    /-(sign-in|enrol)--.* laptop$/,
  ],
  [
    'a forgotten safe area',
    'src/layouts/WelcomeLayout.css',
    replace('env(safe-area-inset-top)', '0px'),
    /-(sign-in|enrol)--.* iphone-16$/,
  ],
  [
    'a recorded response',
    'recordings/screens-payments-paymentid/paid-abroad.recording.json',
    replace('-1243', '-1248'),
    /--paid-abroad /,
  ],
  [
    'a style in index.html',
    'index.html',
    replace('</head>', '<style>.plastic { opacity: 0.9 }</style></head>'),
    /-card--/,
  ],
];

const app = copyExample();
try {
  const build = await buildStorybook(app.dir);
  const all = (await takeBaselines(app, build)).map(({ storyId, mode }) => `${storyId} ${mode}`).toSorted();
  // Every seed starts from the moment when all had passed, which is when skipping could hide the most.
  const [passed, saved] = ['node_modules/.cache/screen-factory/passed', 'all-passed'].map((path) =>
    join(app.dir, path),
  );
  cpSync(passed, saved, { recursive: true });
  for (const [name, file, edit, affected] of SEEDS.filter((seed) => seed[0].includes(process.argv[2] ?? ''))) {
    const source = readFileSync(join(app.dir, 'example', file), 'utf8');
    app.write(`example/${file}`, edit(source));
    await buildStorybook(app.dir);
    app.write(`example/${file}`, source);
    cpSync(saved, passed, { recursive: true });
    const run = await runOurs(app, build);
    const [found, expected] = [changedIn(run), all.filter((picture) => affected.test(picture))];
    const wrong = all.filter((picture) => found.includes(picture) !== expected.includes(picture));
    conclude(
      expected.length > 0 && wrong.length === 0,
      `${name}: ${found.length} changed of ${expected.length} expected, ${run.summary.skipped} of ${all.length} skipped ${wrong.join(', ')}`,
    );
  }
} finally {
  app.remove();
}
