import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeApp, repo } from '../test/support/apps.ts';

const PARTS = ['Header', 'Summary', 'Table', 'Filters', 'Form', 'Footer'];
const USE_CASES = ['Empty', 'A few rows', 'Very long name'];

/** Two screens in three declare their use cases; the third gets its props from its types. */
const isDeclared = (index: number): boolean => index % 3 !== 2;

export function storyCount(screens: number): number {
  return Array.from({ length: screens }, (_, index) => (isDeclared(index) ? USE_CASES.length : 1)).reduce(
    (a, b) => a + b,
  );
}

/** A React Router app with ten source files to a screen. With `plain`, it has hand-written stories and no addon. */
export function generateApp(screens: number, { plain = false } = {}): ReturnType<typeof makeApp> {
  const indexes = Array.from({ length: screens }, (_, index) => index);
  const addons = plain
    ? "stories: ['../src/**/*.stories.tsx']"
    : "stories: [], addons: ['storybook-addon-screen-factory']";
  const files: Record<string, string> = {
    '.storybook/main.ts': `export default { framework: '@storybook/react-vite', ${addons} };`,
    'src/Layout.tsx': `import { Link, Outlet } from 'react-router';

export const Layout = () => <><nav><Link to="/">Home</Link></nav><main><Outlet /></main></>;`,
    'src/router.tsx': `import { lazy } from 'react';
import { createBrowserRouter } from 'react-router';
import { Layout } from './Layout';

${indexes.map((index) => `const Screen${index} = lazy(() => import('@/features/area${index}/Screen${index}'));`).join('\n')}

export const router = createBrowserRouter([{ element: <Layout />, children: [
${indexes.map((index) => `  { path: '/area${index}/:id', element: <Screen${index} /> },`).join('\n')}
] }]);`,
  };
  for (const index of indexes) {
    const folder = `src/features/area${index}`;
    files[`${folder}/types.ts`] = TYPES;
    files[`${folder}/format.ts`] = FORMAT;
    files[`${folder}/Screen${index}.tsx`] = screenFile(index);
    for (const part of PARTS) files[`${folder}/components/${part}.tsx`] = partFile(part, index);
    if (plain) files[`${folder}/Screen${index}.stories.tsx`] = plainStories(index);
    else if (isDeclared(index)) files[`${folder}/Screen${index}.screen.tsx`] = declaration(index);
    else files[`${folder}/sort.ts`] = FORMAT;
  }
  return makeInstalledApp(files);
}

const VITE_APP = {
  'package.json': JSON.stringify({ name: 'app', type: 'module', dependencies: { react: '*', 'react-router': '*' } }),
  'tsconfig.json': JSON.stringify({ compilerOptions: { jsx: 'react-jsx', paths: { '@/*': ['./src/*'] } } }),
  'vite.config.ts':
    "import react from '@vitejs/plugin-react';\nexport default { plugins: [react()], resolve: { alias: { '@': `${import.meta.dirname}/src` } } };",
  'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router';
import { router } from './router';

createRoot(document.getElementById('root')!).render(<RouterProvider router={router} />);`,
};

/** A Vite app that renders the `router` of `src/router.tsx`. */
export function makeInstalledApp(files: Record<string, string>): ReturnType<typeof makeApp> {
  const app = makeApp({ files: { ...VITE_APP, ...files } });
  installPackage(app.dir);
  return app;
}

/** A copy, as users have it: Vite serves a linked package file by file, and bundles an installed one. */
export function installPackage(dir: string): void {
  const installed = join(dir, 'node_modules/storybook-addon-screen-factory');
  rmSync(installed);
  for (const name of ['package.json', 'dist']) cpSync(join(repo, name), join(installed, name), { recursive: true });
}

const TYPES = `export type Status = 'open' | 'paid' | 'late';

export interface Row {
  id: string;
  name: string;
  amount: number;
  status: Status;
  tags: string[];
  note?: string;
}
`;

const FORMAT = `import type { Row } from './types';

const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });

export const formatAmount = (amount: number): string => money.format(amount);

export function sortRows(rows: Row[], key: keyof Row, descending = false): Row[] {
  const sorted = [...rows].sort((a, b) => String(a[key]).localeCompare(String(b[key])));
  return descending ? sorted.reverse() : sorted;
}
`;

function screenFile(index: number): string {
  return `import { useMemo, useState } from 'react';
${PARTS.map((part) => `import { ${part} } from './components/${part}';`).join('\n')}
import type { Row } from './types';

/** The rows of area ${index}. */
export default function Screen${index}({ title = 'Area ${index}', rows }: { title?: string; rows: Row[] }) {
  const [selected, setSelected] = useState<string>();
  const [query, setQuery] = useState('');
  const shown = useMemo(() => (rows ?? []).filter((row) => row.name.toLowerCase().includes(query)), [rows, query]);
  return (
    <section className="screen" aria-label={title}>
      <h1>{title}</h1>
      <input type="search" value={query} onChange={(event) => setQuery(event.target.value.toLowerCase())} />
${PARTS.map((part) => `      <${part} rows={shown} selected={selected} onSelect={setSelected} />`).join('\n')}
    </section>
  );
}
`;
}

function partFile(name: string, index: number): string {
  return `import { useState } from 'react';
import { formatAmount, sortRows } from '../format';
import type { Row } from '../types';

interface ${name}Props {
  rows: Row[];
  selected: string | undefined;
  onSelect(id: string): void;
}

export function ${name}({ rows, selected, onSelect }: ${name}Props) {
  const [descending, setDescending] = useState(false);
  const total = rows.reduce((sum, row) => sum + row.amount, 0);
  if (rows.length === 0) return <p className="empty">Nothing in the ${name.toLowerCase()} of area ${index} yet.</p>;
  return (
    <div className="${name.toLowerCase()}">
      <button type="button" onClick={() => setDescending(!descending)} aria-pressed={descending}>
        Sort {descending ? 'up' : 'down'}
      </button>
      <ul>
        {sortRows(rows, 'name', descending).map((row) => (
          <li key={row.id} className={row.id === selected ? 'selected' : undefined} onClick={() => onSelect(row.id)}>
            <strong>{row.name}</strong>
            <span className={\`status status-\${row.status}\`}>{row.status}</span>
            <span>{formatAmount(row.amount)}</span>
            {row.note && <small>{row.note}</small>}
          </li>
        ))}
      </ul>
      <p>Total: {formatAmount(total)}</p>
    </div>
  );
}
`;
}

function propsOf(useCase: string): string {
  const row = `{ id: '1', name: '${useCase}', amount: 12, status: 'open', tags: [] }`;
  return `{ rows: [${useCase === 'Empty' ? '' : row}] }`;
}

export function declaration(index: number, further: string[] = []): string {
  return `import { defineScreen } from 'storybook-addon-screen-factory';
import Screen${index} from './Screen${index}';

export default defineScreen(Screen${index}, {
  useCases: {
${[...USE_CASES, ...further].map((name) => `    '${name}': { props: ${propsOf(name)} },`).join('\n')}
  },
});
`;
}

function plainStories(index: number): string {
  const names = isDeclared(index) ? USE_CASES : ['Default'];
  return `import { MemoryRouter, Route, Routes } from 'react-router';
import { Layout } from '@/Layout';
import Screen${index} from './Screen${index}';

export default {
  title: 'Screens/Area${index}/:id',
  component: Screen${index},
  decorators: (Story) => (
    <MemoryRouter><Routes><Route element={<Layout />}><Route index element={<Story />} /></Route></Routes></MemoryRouter>
  ),
};

${names.map((name) => `export const ${name.replaceAll(' ', '_')} = { args: ${propsOf(name)} };`).join('\n')}
`;
}
