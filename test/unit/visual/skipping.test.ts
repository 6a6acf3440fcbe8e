import { describe, expect, it, onTestFinished } from 'vitest';
import { openBuildFiles } from '../../../src/visual/skipping/build-files.ts';
import { fitsBuild, footprintOf } from '../../../src/visual/skipping/footprint.ts';
import { openPassedStories } from '../../../src/visual/skipping/passed-stories.ts';
import { makeApp } from '../../support/apps.ts';

/** Like a Vite build: every name carries `hash`, and the entry and the stories refer to each other. */
function build(hash, changes = {}) {
  const files = {
    'iframe.html': '<script src="./assets/iframe-#0.js"></script>',
    'assets/iframe-#0.js': 'import("./cart-#1.js"), import("./home-#2.js"), "./index-#5.css"',
    'assets/cart-#1.js': 'import "./iframe-#0.js"; import a from "./index-#3.js"; import b from "./index-#4.js"',
    'assets/home-#2.js': 'import "./iframe-#0.js"; "Home"',
    'assets/index-#3.js': '"first"',
    'assets/index-#4.js': '"second"',
    'assets/index-#5.css': 'p {}',
    'logo.svg': '<svg/>',
    'other.svg': '<svg/>',
    ...changes,
  };
  const hashed = (text) => text.replaceAll('#', hash.repeat(7));
  const app = makeApp({ files: Object.fromEntries(Object.entries(files).map((entry) => entry.map(hashed))) });
  onTestFinished(app.remove);
  const loaded = [...Object.keys(files).filter((path) => !/home|other/.test(path)), 'absent.png'].map(hashed);
  return { ...app, loaded, files: openBuildFiles(app.dir) };
}

it.each([
  ['only the names of chunks', {}, true],
  ["another screen's code", { 'assets/home-#2.js': '"House"' }, true],
  ['an image that it did not load', { 'other.svg': '<svg></svg>' }, true],
  ['a chunk that it imports', { 'assets/index-#4.js': '"third"' }, false],
  ['the style sheet', { 'assets/index-#5.css': 'p { color: red }' }, false],
  ['a public image', { 'logo.svg': '<svg></svg>' }, false],
  ['iframe.html', { 'iframe.html': '<script src="./assets/iframe-#0.js"></script><style></style>' }, false],
  ['a file that was missing', { 'absent.png': '' }, false],
  [
    'which of two chunks of one name is which',
    { 'assets/index-#3.js': '"second"', 'assets/index-#4.js': '"first"' },
    false,
  ],
  [
    'which chunk an import means',
    { 'assets/cart-#1.js': 'import "./iframe-#0.js"; import a from "./index-#4.js"; import b from "./index-#3.js"' },
    false,
  ],
])('decides on skipping when a rebuild changes %s', (_, changes, isSkipped) => {
  const before = build('a');
  expect(fitsBuild(footprintOf(before.files, before.loaded), build('b', changes).files)).toBe(isSkipped);
});

describe('a story that passed', () => {
  const story = { id: 'cart--empty', name: 'Empty' };
  const modes = ['phone', 'desk'].map((name) => ({ name, device: { name } }));
  const picture = { mode: 'phone', status: 'passed', baseline: 'phone.png' };

  function passedOnPhone() {
    const app = build('a', { 'phone.png': 'old' });
    const open = (circumstances = 'Chromium 1') => openPassedStories(app.dir, app.dir, circumstances);
    const result = { modes, pictures: [picture], loaded: ['iframe.html'] };
    open().remember(story, result);
    return { app, open, result };
  }

  it('is skipped only on the devices, in the circumstances and with the baseline that it passed with', () => {
    const { app, open } = passedOnPhone();
    expect(open().recall(story, ['phone']).pictures).toEqual([{ ...picture, status: 'skipped' }]);
    expect(open().recall(story, [])).toBeUndefined();
    expect(open('Chromium 2').recall(story, ['phone'])).toBeUndefined();
    app.write('phone.png', 'new');
    expect(open().recall(story, ['phone'])).toBeUndefined();
  });

  it.each([
    ['fails', { pictures: [{ ...picture, failure: 'It differs.' }] }],
    ['talks to a real server', { loaded: undefined }],
  ])('is forgotten once it %s', (_, change) => {
    const { open, result } = passedOnPhone();
    open().remember(story, { ...result, ...change });
    expect(open().recall(story, ['phone'])).toBeUndefined();
  });
});
