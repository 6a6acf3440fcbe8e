import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startStorybook } from '../test/support/storybook.ts';
import { declaration, generateApp } from './generated-app.ts';
import { holds, median } from './measure.ts';

const SAVES = 7;

interface Edit {
  area: number;
  file: string;
  text: string;
}

/** The places where a use case can be added. Every third screen has no declaration yet. */
const EDITS: Record<string, (save: number, name: string, dir: string) => Edit> = {
  'in a declaration': (_, name) => ({ area: 0, file: 'Screen0.screen.tsx', text: declaration(0, [name]) }),
  'in a new file'(save, name) {
    const area = 2 + 3 * save;
    return { area, file: `Screen${area}.screen.tsx`, text: declaration(area, [name]) };
  },
  "in the screen's own file"(save, name, dir) {
    const area = 2 + 3 * (SAVES + save);
    const file = `Screen${area}.tsx`;
    const text = `import { defineScreen } from 'storybook-addon-screen-factory';
${readFileSync(join(dir, `src/features/area${area}`, file), 'utf8')}
export const screen = defineScreen(Screen${area}, { useCases: { '${name}': { props: { rows: [] } } } });`;
    return { area, file, text };
  },
};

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
    // The server has work left over from its start.
    await pause(10_000);
    for (const [place, edit] of Object.entries(EDITS)) {
      const seconds: number[] = [];
      for (let save = 0; save < SAVES; save++) {
        // People do not save twice in a moment.
        await pause(1500);
        const { area, file, text } = edit(save, `Save ${save}`, app.dir);
        const started = performance.now();
        app.write(`src/features/area${area}/${file}`, text);
        while (!(await readIndex(server.url)).includes(`screens-area${area}-id--save-${save}`)) {
          if (performance.now() - started > 300_000)
            throw new Error(`The new use case never reached the index.\n${server.output()}`);
          await pause(25);
        }
        seconds.push((performance.now() - started) / 1000);
      }
      const slowest = `slowest ${Math.max(...seconds).toFixed(2)} s`;
      holds(`save to index, ${place}, ${screens} screens`, median(seconds), 0.5, ' s', slowest);
    }
  } finally {
    await server.stop();
    app.remove();
  }
}
