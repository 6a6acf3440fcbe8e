// What a try of `explore` costs, how tries grow, and what is explored after an edit.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROBES_VARIABLE } from '../src/catalog/trial.ts';
import { cli } from '../test/support/apps.ts';
import { buildStorybook } from '../test/support/storybook.ts';
import { makeInstalledApp } from './generated-app.ts';
import { holds } from './measure.ts';

/** The independent conditions of each screen. */
const FLAGS = [4, 8, 16, 32];

function screenFile(flags: number): string {
  const names = Array.from({ length: flags }, (_, index) =>
    `has${(index + 10).toString(36).repeat(3)}${index}`.replace(/(?<=has)./, (first) => first.toUpperCase()),
  );
  return `import { useEffect, useState } from 'react';

interface Account { name: string; ${names.map((name) => `${name}: boolean`).join('; ')} }

export default function Flags${flags}() {
  const [account, setAccount] = useState<Account>();
  useEffect(() => void fetch('/api/accounts${flags}').then(async (answer) => answer.ok && setAccount(await answer.json())), []);
  if (!account) return <p>Loading</p>;
  return (
    <main>
      ${names.map((name) => `{account.${name} ? <p>With ${name}</p> : <p>Without ${name}</p>}`).join('\n      ')}
    </main>
  );
}
`;
}

const app = makeInstalledApp({
  'screen-factory.config.ts': "export default { samples: true, devices: ['laptop'] };",
  '.storybook/main.ts':
    "export default { framework: '@storybook/react-vite', stories: [], addons: ['storybook-addon-screen-factory'] };",
  'src/router.tsx': `import { createBrowserRouter } from 'react-router';
${FLAGS.map((flags) => `import Flags${flags} from './Flags${flags}';`).join('\n')}

export const router = createBrowserRouter([${FLAGS.map((flags) => `{ path: '/flags${flags}', element: <Flags${flags} /> }`).join(', ')}]);`,
  ...Object.fromEntries(FLAGS.map((flags) => [`src/Flags${flags}.tsx`, screenFile(flags)])),
});

async function run(...args: string[]) {
  const started = performance.now();
  const { code, stdout, stderr } = await cli([...args, app.dir, '--json']);
  assert.equal(code, 0, stdout + stderr);
  return { ...JSON.parse(stdout), seconds: (performance.now() - started) / 1000 };
}

try {
  const probed = await buildStorybook(app.dir, { out: join(app.dir, '.probed'), env: { [PROBES_VARIABLE]: '1' } });
  const explored = await run('explore', '--budget', '40', '--storybook', probed);
  assert.equal(explored.summary.coverage, 100);
  const checked = await run('check', '--storybook', await buildStorybook(app.dir));
  const [perTry, perStory] = [explored.seconds / explored.summary.tries, checked.seconds / checked.stories.length];
  const detail = `${(1000 * perTry).toFixed(0)} ms for each of ${explored.summary.tries}, against ${(1000 * perStory).toFixed(0)} ms for each of ${checked.stories.length}`;
  holds('a try, against a story in check', perTry / perStory, 1.5, 'x', detail);

  const tries = FLAGS.map((flags) => explored.screens.find(({ name }) => name === `Flags${flags}`).tries);
  holds(
    'tries at eight times the conditions',
    tries.at(-1) / tries[0],
    8,
    'x',
    `${tries.join(', ')} for ${FLAGS.join(', ')}`,
  );

  app.write(
    'src/Flags4.tsx',
    readFileSync(join(app.dir, 'src/Flags4.tsx'), 'utf8').replace('<main>', '<main lang="en">'),
  );
  const { summary } = await run('explore', '--budget', '40');
  assert.ok(summary.explored > 0, 'The edit was missed.');
  holds('screens explored after an edit of one', summary.explored, 1, '', `of ${FLAGS.length}`);
} finally {
  app.remove();
}
