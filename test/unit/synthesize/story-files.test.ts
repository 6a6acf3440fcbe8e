import fc from 'fast-check';
import { parseSync } from 'oxc-parser';
import { loadCsf } from 'storybook/internal/csf-tools';
import { describe, expect, it } from 'vitest';
import { literal } from '../../../src/catalog/code.ts';
import { defaultSettings } from '../../../src/config/read-settings.ts';
import { settleIds } from '../../../src/discover/identity.ts';
import { fileStem } from '../../../src/synthesize/names.ts';
import { synthesize } from '../../../src/synthesize/synthesize.ts';
import { storySource } from '../../../src/transform/story-source.ts';
import { openApp } from '../../support/discovery.ts';

const AWKWARD = [
  'default',
  '__proto__',
  '</script>',
  '../up',
  'CON',
  '`${x}`',
  "it's",
  '"',
  '\\',
  '*/',
  '\n',
  'Object',
  '支払い失敗',
  'a b',
  'a-b',
  'A B',
  '1',
  ' ',
];
const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 12 }));
const run = { seed: 2026, numRuns: 100 };

function screenWith(names, extra = {}) {
  const at = { file: 'src/a.tsx', line: 1 };
  const useCases = names.map((name) => ({ name, kind: 'declared', description: name, tags: [name], at }));
  const screen = {
    id: 'screens-a',
    name: 'A',
    title: 'Screens/A',
    export: 'default',
    routes: [],
    useCases,
    ...at,
    ...extra,
  };
  return settleIds([screen], [])[0];
}

function storyFileOf(screen) {
  const files = synthesize({ settings: defaultSettings(), screens: [screen], apps: [] });
  return files.get('screens-a.stories.js').text;
}

describe('any set of names', () => {
  it("gives a file in which Storybook's indexer finds each use case under the catalog's distinct id", () => {
    const property = fc.property(fc.uniqueArray(text, { minLength: 1, maxLength: 8 }), text, (names, other) => {
      const declaration = { file: `src/${other}.tsx`, line: 1, path: [other] };
      const screen = screenWith(names, { name: other, routes: [`/${other}`], declaration });
      const code = storyFileOf(screen);
      expect(parseSync('a.js', code).errors).toEqual([]);
      expect(code).not.toContain('</script');
      const { indexInputs } = loadCsf(code, { makeTitle: (title) => title, fileName: 'a.stories.js' }).parse();
      expect(indexInputs.map(({ name, __id }) => [name, __id])).toEqual(
        screen.useCases.map(({ name, storyId }) => [name, storyId]),
      );
      expect(new Set(indexInputs.map(({ __id }) => __id)).size).toBe(names.length);
    });
    fc.assert(property, run);
  });

  it('gives each the id that it has alone, unless two differ only in capitals', () => {
    const names = fc.uniqueArray(text, {
      minLength: 1,
      maxLength: 8,
      selector: (name) => name.normalize().toLowerCase(),
    });
    const idsOf = (list) => screenWith(list).useCases.map(({ storyId }) => storyId);
    fc.assert(
      fc.property(names, (list) => void expect(idsOf(list)).toEqual(list.flatMap((name) => idsOf([name])))),
      run,
    );
  });
});

it('writes any data as an expression with the same value', () => {
  const data = fc.dictionary(text, fc.oneof(text, fc.integer(), fc.array(text), fc.constant(null)));
  const entriesOf = (value) => Object.entries(new Function(`return ${literal(value)}`)());
  fc.assert(
    fc.property(data, (value) => void expect(entriesOf(value)).toEqual(Object.entries(value))),
    run,
  );
});

it('names files safely, and differently for different ids', () => {
  const stems = ['screens-a', 'con', '../x', 'x', 'X', '支払', '失敗', 'a'.repeat(300), 'a'.repeat(301)].map(fileStem);
  expect(stems.filter((stem) => !/^[\w-]{1,90}$/.test(stem) || stem === 'con')).toEqual([]);
  expect(new Set(stems).size).toBe(stems.length);
});

it('imports nothing of a screen whose file is broken, so that the build goes on', () => {
  const problem = { code: 'syntax-error', severity: 'error', message: 'Mend it.', file: 'src/a.tsx', line: 3 };
  const code = storyFileOf(
    screenWith(['One'], { problem, declaration: { file: 'src/a.tsx', line: 1, path: ['default'] } }),
  );
  expect(code).not.toContain("'../src");
  expect(code).toContain('src/a.tsx:3  syntax-error\\nMend it.');
});

it.each([
  [{ export: 'default' }, 'import A from', 'A'],
  [{ export: 'A' }, 'import { A } from', 'A'],
  [{ export: 'Wizard.Step3' }, 'import { Wizard } from', 'Wizard.Step3'],
  [{ export: 'One', name: 'One' }, 'import { One as OneScreen } from', 'OneScreen'],
  [{ export: 'a b', name: '支払い' }, "import { 'a b' as Screen } from", 'Screen'],
])('names the component of %j to docgen, and not to the bundler', (screen, statement, component) => {
  const code = storyFileOf(screenWith(['One'], screen));
  expect(code).toContain(`${statement} '../src/a.tsx';`);
  expect(loadCsf(code, { makeTitle: (title) => title }).parse().meta.component).toBe(component);

  const app = openApp({ '.screens/a.stories.js': code });
  const bundled = storySource(app, `${app.dir}/.screens/a.stories.js`);
  const { errors, module } = parseSync('a.js', bundled);
  expect(errors).toEqual([]);
  expect(module.staticImports.map(({ moduleRequest }) => moduleRequest.value)).not.toContain('../src/a.tsx');
  expect(bundled).not.toContain('component:');
});
