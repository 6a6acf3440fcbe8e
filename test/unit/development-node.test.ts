import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { makeApp, repo, run } from '../support/apps.ts';

const nodeSaying = (version) => `#!/bin/sh\necho ${version}\n`;
const installing = (folder, version) =>
  `#!/bin/sh\nPATH=/usr/bin:/bin\necho "\${0##*/}" >> "$LOG"\nmkdir -p ${folder}\nprintf '${nodeSaying(version)}' > ${folder}/node\nchmod +x ${folder}/node\n`;
const npm = installing('node_modules/node/bin', 'v24.2.0');
const micromamba = installing('"$4/bin"', 'v24.1.0');

it.skipIf(process.platform === 'win32').each([
  ["the machine's Node", { node: nodeSaying('v22.18.0'), micromamba, npm }, 'v22.18.0', ''],
  ["conda-forge's on Node 20", { node: nodeSaying('v20.19.0'), micromamba, npm }, 'v24.1.0', 'micromamba\n'],
  ['the npm package with no micromamba', { node: nodeSaying('v20.19.0'), npm }, 'v24.2.0', 'npm\n'],
  [
    'the npm package when micromamba fails',
    { node: nodeSaying('v23.0.0'), micromamba: '#!/bin/sh\nexit 1', npm },
    'v24.2.0',
    'npm\n',
  ],
])('development uses %s, and installs it once', async (_name, programs, version, installs) => {
  const app = makeApp();
  onTestFinished(app.remove);
  for (const [name, script] of Object.entries(programs)) {
    app.write(`bin/${name}`, script);
    chmodSync(join(app.dir, 'bin', name), 0o755);
  }
  const LOG = join(app.dir, 'log');
  const PATH = ['node_modules/.bin', 'bin'].map((folder) => join(app.dir, folder)).join(delimiter);
  const options = { cwd: app.dir, env: { PATH, LOG } };
  for (let count = 0; count < 2; count++) {
    expect(await run(process.execPath, [join(repo, '.ci/provide-node.mjs')], options)).toMatchObject({
      code: 0,
      stdout: '',
    });
  }
  expect((await run('node', ['--version'], options)).stdout.trim()).toBe(version);
  expect(existsSync(LOG) ? readFileSync(LOG, 'utf8') : '').toBe(installs);
});
