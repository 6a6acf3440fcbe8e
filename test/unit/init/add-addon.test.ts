import { expect, it } from 'vitest';
import { addAddon } from '../../../src/init/add-addon.ts';

const NAME = 'storybook-addon-screen-factory';
const filled = (text) => text.replace('§', NAME);

it.each([
  ["export default { addons: ['a'] };", "export default { addons: ['a', '§'] };"],
  ['module.exports = { "addons": [] };', 'module.exports = { "addons": ["§"] };'],
  ["export default { stories: ['x'] } satisfies C;", "export default { stories: ['x'], addons: ['§'] } satisfies C;"],
  [
    "const config: C = { addons: [path('a')] };\nexport default config;",
    "const config: C = { addons: [path('a'), '§'] };\nexport default config;",
  ],
  ['export default defineMain({ addons: [...more] });', "export default defineMain({ addons: [...more, '§'] });"],
  ["const addons = ['a'];\nexport default { addons };", "const addons = ['a', '§'];\nexport default { addons };"],
  ["export const addons = ['a'];", "export const addons = ['a', '§'];"],
  [
    "\uFEFF// é's\r\nexport default {\r\n\taddons: [\r\n\t\t'a',\r\n\t],\r\n};",
    "\uFEFF// é's\r\nexport default {\r\n\taddons: [\r\n\t\t'a',\r\n\t\t'§',\r\n\t],\r\n};",
  ],
  ["export default { addons: [\n  'a', // why\n] };", "export default { addons: [\n  'a', // why\n  '§',\n] };"],
  [`export default { addons: [/* ${NAME} */] };`, `export default { addons: ['§'/* ${NAME} */] };`],
])('adds the addon to %j, once', (before, after) => {
  expect(addAddon('main.ts', before)).toBe(filled(after));
  expect(addAddon('main.ts', filled(after))).toBe(filled(after));
});

it.each([
  'export default { ...base };',
  "export default { addons: ['a'], ...base };",
  "import { addons } from './shared';\nexport default { addons };",
  'export default { addons: list.filter(Boolean) };',
  'export default merge(base, { addons: [] });',
  'const a = b, b = a; export default a;',
  'export default { addons: [',
  '// caf\uFFFD\nexport default { addons: [] };',
])('declines %j', (text) => {
  expect(addAddon('main.ts', text)).toBeUndefined();
});
