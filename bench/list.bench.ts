import assert from 'node:assert/strict';
import { join } from 'node:path';
import { repo } from '../test/support/apps.ts';
import { generateApp, storyCount } from './generated-app.ts';
import { holds, inTurns, measure, medianOf } from './measure.ts';

const results = [];
for (const [screens, rounds] of [
  [150, 9],
  [1500, 5],
] as const) {
  const app = generateApp(screens);
  try {
    const parseOnly = [join(import.meta.dirname, 'parse-only.mjs'), join(app.dir, 'src')];
    const [list, parse, bare] = await inTurns(rounds, [
      () => measure([join(repo, 'dist/cli/bin.js'), 'list', app.dir, '--json']),
      () => measure([...parseOnly, '--trees']),
      () => measure(parseOnly),
    ]);
    assert.equal(JSON.parse(list?.[0]?.stdout ?? '').summary.stories, storyCount(screens));
    const [own, base, least] = [list, parse, bare].map((usages) => medianOf(usages, 'seconds')) as [
      number,
      number,
      number,
    ];
    const cpu = medianOf(list, 'cpuSeconds') / medianOf(parse, 'cpuSeconds');
    const detail = `${own.toFixed(2)} s against ${base.toFixed(2)} s; ${cpu.toFixed(2)}x in CPU time; ${(own / least).toFixed(2)}x of parsing with no syntax trees`;
    holds(
      `cold list, ${screens} screens in ${Number(parse?.[0]?.stdout)} files, against parsing`,
      own / base,
      1.5,
      'x',
      detail,
    );
    results.push({ seconds: own, peak: medianOf(list, 'peakMegabytes') });
  } finally {
    app.remove();
  }
}
const [small, large] = results;
holds('time at ten times the size', (large?.seconds ?? NaN) / (small?.seconds ?? NaN), 11, 'x');
holds('peak memory at ten times the size', large?.peak ?? NaN, 1024, ' MB');
