import { makeInstalledApp } from './generated-app.ts';

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** An app whose screens each ask an API for rows of their own types, five types to a screen. */
export function generateDataApp(
  screens: number,
  { samples }: { samples: boolean },
): ReturnType<typeof makeInstalledApp> {
  const files: Record<string, string> = {
    'screen-factory.config.ts': `export default { samples: ${samples} };`,
    '.storybook/main.ts':
      "export default { framework: '@storybook/react-vite', stories: [], addons: ['storybook-addon-screen-factory'] };",
    'src/api.ts': API,
    'src/router.tsx': `import { lazy } from 'react';
import { createBrowserRouter } from 'react-router';

${range(screens)
  .map((index) => `const Orders${index} = lazy(() => import('@/area${index}/Orders${index}'));`)
  .join('\n')}

export const router = createBrowserRouter([
${range(screens)
  .map((index) => `  { path: '/area${index}', element: <Orders${index} /> },`)
  .join('\n')}
]);`,
  };
  for (const index of range(screens)) {
    files[`src/area${index}/types.ts`] = typesFile(index);
    files[`src/area${index}/Orders${index}.tsx`] = screenFile(index);
  }
  return makeInstalledApp(files);
}

const API = `import { useEffect, useState } from 'react';

export interface Page<Item> { items: Item[]; total: number; page: number }

export async function request<Answer>(path: string): Promise<Answer> {
  return (await fetch(\`/api\${path}\`)).json();
}

export function useAnswer<Answer>(ask: () => Promise<Answer>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => void ask().then(setAnswer), [ask]);
  return answer;
}
`;

function typesFile(n: number): string {
  return `export type Status${n} = 'open' | 'paid' | 'late';
export interface Address${n} { street: string; city: string; country: string }
export interface Customer${n} { id: string; name: string; email: string; avatarUrl: string; address: Address${n} }
export interface Line${n} { id: string; title: string; price: number; quantity: number }
export interface Order${n} { id: string; createdAt: string; status: Status${n}; customer: Customer${n}; lines: Line${n}[] }
`;
}

function screenFile(n: number): string {
  return `import { request, useAnswer, type Page } from '@/api';
import type { Order${n} } from './types';

const listOrders = () => request<Page<Order${n}>>('/area${n}/orders');

export default function Orders${n}() {
  const page = useAnswer(listOrders);
  if (!page) return <p>Loading</p>;
  return (
    <ul>
      {page.items.map(({ id, customer, status, lines }) => (
        <li key={id}>{customer.name} of {customer.address.city}: {lines.length} lines, {status}</li>
      ))}
    </ul>
  );
}
`;
}
