// The run after an edit to one of 100 screens against the usual recipe, build time aside.
import { makeApp } from '../../test/support/apps.ts';
import { buildStorybook } from '../../test/support/storybook.ts';
import { changedIn, conclude, runOurs, runRecipe, takeBaselines } from './runs.ts';

const numbers = Array.from({ length: 100 }, (_, index) => index + 1);

const screen = (number, heading = 'Report') => `import { Rows } from '../Rows.jsx';

export default function Report${number}() {
  return <><h1>${heading} ${number}</h1><Rows count={${3 + (number % 9)}} /></>;
}
`;

const app = makeApp({
  files: {
    '.storybook/main.js': `export default { framework: '@storybook/react-vite', stories: [], addons: ['storybook-addon-screen-factory'] };`,
    'screen-factory.config.json': JSON.stringify({ devices: ['iphone-16', 'laptop'] }),
    'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'src/app.css':
      'body { margin: 4rem 1rem; font-family: sans-serif } li { padding: 1rem; border-top: 1px solid #ccc }',
    'src/Rows.jsx': `export const Rows = ({ count }) => <ul>{Array.from({ length: count }, (_, row) => <li key={row}>Row {row}</li>)}</ul>;`,
    'src/main.jsx': `import { createRoot } from 'react-dom/client';
import { BrowserRouter, Route, Routes } from 'react-router';
import './app.css';
${numbers.map((number) => `import Report${number} from './pages/Report${number}.jsx';`).join('\n')}

createRoot(document.getElementById('root')).render(
  <BrowserRouter><Routes>
    ${numbers.map((number) => `<Route path="/reports/${number}" element={<Report${number} />} />`).join('\n    ')}
  </Routes></BrowserRouter>,
);
`,
    ...Object.fromEntries(numbers.map((number) => [`src/pages/Report${number}.jsx`, screen(number)])),
  },
});

try {
  const build = await buildStorybook(app.dir);
  const pictures = await takeBaselines(app, build);
  app.write('src/pages/Report42.jsx', screen(42, 'Summary'));
  await buildStorybook(app.dir);
  const ours = await runOurs(app, build);
  const recipe = await runRecipe(app, build, pictures);

  const ratio = recipe.seconds / ours.seconds;
  conclude(
    ratio >= 10,
    `One edit in 100 screens, ${pictures.length} pictures: ${ours.seconds.toFixed(1)} s, recipe ${recipe.seconds.toFixed(1)} s, ${ratio.toFixed(0)}× as fast (target 10×)`,
  );
  const changed = changedIn(ours);
  conclude(
    changed.length === 2 && changed.join() === recipe.different.toSorted().join(),
    `${ours.summary.skipped} pictures skipped; we find ${changed.length} changed, and the recipe ${recipe.different.length}`,
  );
} finally {
  app.remove();
}
