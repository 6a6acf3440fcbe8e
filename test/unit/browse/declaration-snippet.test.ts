import { parseSync } from 'oxc-parser';
import { expect, test } from 'vitest';
import { declarationSnippet } from '../../../src/storybook/manager/panel/declaration-snippet.ts';

test.each([
  [{ name: 'Cart', export: 'default', file: 'src/cart.tsx' }, "import Cart from './cart';", 'Cart'],
  [
    { name: 'Step3', export: 'Wizard.Step3', file: 'src/Wizard.ts' },
    "import { Wizard } from './Wizard';",
    'Wizard.Step3',
  ],
  [{ name: '404 page', export: 'default', file: "src/it's [id].jsx" }, "import Screen from './it\\'s [id]';", 'Screen'],
  [{ name: 'Inline', export: null, file: 'src/routes.tsx' }, "import { Inline } from './routes';", 'Inline'],
])('the snippet for %o is a module that imports it', (screen, statement, component) => {
  const { code } = declarationSnippet({ ...screen, routes: ["/o'clock/:id"] }, ["'GET /api/cart': { json: {} }"]);
  expect(parseSync('snippet.tsx', code).errors).toEqual([]);
  expect(code).toContain(`${statement}\n\nexport default defineScreen(${component}, {`);
  expect(code).toContain("url: '/o\\'clock/1',\n      network: {\n        'GET /api/cart': { json: {} },");
});
