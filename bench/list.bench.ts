import assert from 'node:assert/strict';
import { join } from 'node:path';
import { repo } from '../test/support/apps.ts';
import { generateApp, storyCount } from './generated-app.ts';
import { alsoShow, holds, inTurns, measure, medianOf, type Usage } from './measure.ts';

const results = [];
for (const [screens, rounds] of [
  [150, 9],
  [1500, 5],
] as const) {
  const app = generateApp(screens);
  try {
    const parseOnly = [join(import.meta.dirname, 'parse-only.mjs'), join(app.dir, 'src')];
    const [list, parse, bare, raw] = await inTurns(rounds, [
      () => measure([join(repo, 'dist/cli/bin.js'), 'list', app.dir, '--json']),
      () => measure(parseOnly),
      () => measure([...parseOnly, '--no-trees']),
      () => measure([...parseOnly, '--raw']),
    ]);
    assert.equal(JSON.parse(list?.[0]?.stdout ?? '').summary.stories, storyCount(screens));
    const own = medianOf(list, 'seconds');
    const label = `cold list, ${screens} screens in ${Number(parse?.[0]?.stdout)} files, against`;
    const against = (usages: Usage[] | undefined): [ratio: number, detail: string] => {
      const base = medianOf(usages, 'seconds');
      return [own / base, `${own.toFixed(2)} s against ${base.toFixed(2)} s`];
    };
    for (const [baseline, [ratio, detail]] of [
      ['parsing to trees', against(parse)],
      ['parsing with no trees', against(bare)],
    ] as const)
      holds(`${label} ${baseline}`, ratio, 1.5, 'x', detail);
    alsoShow(`${label} parsing by raw transfer`, ...against(raw));
    results.push({ seconds: own, peak: medianOf(list, 'peakMegabytes') });
  } finally {
    app.remove();
  }
}
const [small, large] = results;
holds('time at ten times the size', (large?.seconds ?? NaN) / (small?.seconds ?? NaN), 11, 'x');
holds('peak memory at ten times the size', large?.peak ?? NaN, 1024, ' MB');
