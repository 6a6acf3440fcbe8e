import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startStorybook } from '../test/support/storybook.ts';
import { followIndex } from './follow-index.ts';
import { declaration, generateApp } from './generated-app.ts';
import { holds, median } from './measure.ts';

const SAVES = 7;

interface Edit {
  area: number;
  file: string;
  text: string;
}

type Edits = Record<string, (save: number, name: string, dir: string) => Edit>;

/** The places where a use case can be added. Every third screen has no declaration yet. */
const EDITS: Edits = {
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

const PLAIN_EDIT: Edits[string] = (save, _, dir) => {
  const file = 'Screen0.stories.tsx';
  const text = `${readFileSync(join(dir, 'src/features/area0', file), 'utf8')}export const Save_${save} = {};\n`;
  return { area: 0, file, text };
};

/** The seconds of each save, by the kind of edit. */
async function timeSaves(app: ReturnType<typeof generateApp>, edits: Edits): Promise<Map<string, number[]>> {
  const times = new Map<string, number[]>();
  const server = await startStorybook(app.dir);
  const index = await followIndex(server.url);
  try {
    // The server has work left over from its start.
    await pause(15_000);
    for (const [place, edit] of Object.entries(edits)) {
      const seconds: number[] = [];
      for (let save = 0; save < SAVES; save++) {
        // People do not save twice in a moment.
        await pause(1500);
        const { area, file, text } = edit(save, `Save ${save}`, app.dir);
        const arrival = index.waitFor(`screens-area${area}-id--save-${save}`);
        const started = performance.now();
        app.write(`src/features/area${area}/${file}`, text);
        await arrival;
        seconds.push((performance.now() - started) / 1000);
      }
      times.set(place, seconds);
    }
    return times;
  } finally {
    index.stop();
    await server.stop();
    app.remove();
  }
}

for (const screens of [150, 1500]) {
  const [plain = []] = (await timeSaves(generateApp(screens, { plain: true }), { plain: PLAIN_EDIT })).values();
  for (const [place, seconds] of await timeSaves(generateApp(screens), EDITS)) {
    const ratio = (median(seconds) / median(plain)).toFixed(2);
    const detail = `slowest ${Math.max(...seconds).toFixed(2)} s; ${ratio}x of ${median(plain).toFixed(2)} s for a plain story file`;
    holds(`save to index, ${place}, ${screens} screens`, median(seconds), 0.5, ' s', detail);
  }
}
