import { setTimeout as pause } from 'node:timers/promises';
import { startStorybook } from '../test/support/storybook.ts';
import { declaration, generateApp } from './generated-app.ts';
import { holds, median } from './measure.ts';

const SAVES = 7;

/** A server that is busy for long drops the connections that it kept open. */
function readIndex(url: string): Promise<string> {
  return fetch(`${url}index.json`)
    .then((response) => response.text())
    .catch(() => '');
}

for (const screens of [150, 1500]) {
  const app = generateApp(screens);
  const server = await startStorybook(app.dir);
  try {
    const seconds: number[] = [];
    for (let save = 0; save < SAVES; save++) {
      // People do not save twice in a moment, and the server has work left over from its start.
      await pause(save === 0 ? 10_000 : 1500);
      const started = performance.now();
      app.write('src/features/area0/Screen0.screen.tsx', declaration(0, [`Save ${save}`]));
      while (!(await readIndex(server.url)).includes(`screens-area0-id--save-${save}`)) {
        if (performance.now() - started > 300_000)
          throw new Error(`The new use case never reached the index.\n${server.output()}`);
        await pause(25);
      }
      seconds.push((performance.now() - started) / 1000);
    }
    holds(
      `save to index, ${screens} screens`,
      median(seconds),
      0.5,
      ' s',
      `slowest ${Math.max(...seconds).toFixed(2)} s`,
    );
  } finally {
    await server.stop();
    app.remove();
  }
}
