import { afterAll, beforeAll, expect, it } from 'vitest';
import { findLayoutFaults } from '../../src/visual/page/layout.ts';
import { launchBrowser } from '../support/storybook.ts';

let browser;
let page;
beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage({ viewport: { width: 400, height: 800 } });
});
afterAll(() => browser.close());

async function findings(body, safeArea = { top: 50, bottom: 30 }) {
  const style = 'body { margin: 0; padding-top: 60px } button { display: block; height: 40px; width: 100px }';
  await page.setContent(`<!doctype html><style>${style}</style>${body}`);
  const found = await page.evaluate(findLayoutFaults, safeArea);
  return found.map(({ kind, element, pixels }) => `${kind} ${element} ${pixels}`);
}

const wide = '<div class="card big third" style="width: 500px"><p>Total</p></div>';
const list = '<button>Row</button>'.repeat(40);
const pane = 'position: fixed; inset: 60px 0 0; overflow-y: auto';

it.each([
  ['the outermost wide element', `<main>${wide}</main>`, 'too-wide div.card.big "Total" 100'],
  ['the same from right to left', `<body dir="rtl"><main>${wide}</main>`, 'too-wide div.card.big "Total" 100'],
  [
    'a wide element in the pane that scrolls',
    `<main style="${pane}">${wide}</main>`,
    'too-wide div.card.big "Total" 100',
  ],
  ['a wide dialog', '<div id="ask" style="position: fixed; width: 450px">Sure?</div>', 'too-wide div#ask "Sure?" 50'],
  ['a word that cannot wrap', `<h1>${'W'.repeat(50)}</h1>`, expect.stringMatching(/^too-wide h1 "W{40}…" \d+$/)],
  [
    'a button at the top',
    '<button aria-label="Back" style="position: absolute; top: 20px"></button>',
    'under-notch button "Back" 30',
  ],
  [
    'a fixed bar',
    `${list}<nav style="position: fixed; bottom: 0"><button>Pay</button></nav>`,
    'under-home-bar button "Pay" 30',
  ],
  [
    'a sticky bar',
    `${list}<nav style="position: sticky; bottom: 0"><button>Pay</button></nav>`,
    'under-home-bar button "Pay" 30',
  ],
  [
    'the foot of a page that does not scroll',
    '<button style="margin-top: 700px">Pay</button>',
    'under-home-bar button "Pay" 30',
  ],
])('names %s', async (_, body, expected) => {
  expect(await findings(body)).toEqual([expected]);
});

it('names a control under the notch of a phone on its side', async () => {
  expect(await findings('<button>Menu</button>', { left: 59, right: 59 })).toEqual(['under-notch button "Menu" 59']);
});

it.each([
  ['a list that scrolls under the home bar', list],
  ['a list in a pane', `<main style="${pane}">${list}</main>`],
  ['a table in its own scroller', `<div style="overflow-x: auto">${wide}</div>`],
  ['a full-screen carousel', `<main style="${pane}; scroll-snap-type: x mandatory">${wide}</main>`],
  ['a clipped decoration', `<div style="overflow: hidden">${wide}</div>`],
  ['a closed drawer', '<nav style="position: fixed; top: 0; left: 100%; width: 500px"><button>Close</button></nav>'],
  ['a padded bar', '<nav style="position: fixed; bottom: 0; padding-bottom: 30px"><button>Pay</button></nav>'],
  ['a link that pads itself', '<a href="#" style="position: fixed; bottom: 0; padding-bottom: 30px">Home</a>'],
  ['a grazed edge', '<button style="position: fixed; bottom: 25px">Pay</button>'],
  ['a skip link', '<a href="#" style="position: absolute; top: 0; width: 1px; height: 1px; overflow: hidden">Skip</a>'],
  [
    'a control behind a dialog',
    '<button style="position: fixed; top: 0">A</button><div style="position: fixed; inset: 0"></div>',
  ],
])('raises no alarm over %s', async (_, body) => {
  expect(await findings(body)).toEqual([]);
});
