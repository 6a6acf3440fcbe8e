import { describe, expect, it } from 'vitest';
import { catalogOf, DEFINE, importPages, openApp, page, pages, placesOf } from '../../support/discovery.ts';

function plain(sample) {
  if (sample.fields)
    return Object.fromEntries(Object.entries(sample.fields).map(([key, field]) => [key, plain(field)]));
  return sample.items?.map(plain) ?? (sample.type === 'literal' ? sample.value : sample.type);
}

describe('props from types', () => {
  const TYPES = {
    'src/types/index.ts': "export * from './user';",
    'src/global.d.ts': 'interface Money { currency: string }',
    'src/types/user.ts': `interface Entity { id: number }
      export enum Role { Admin = 'admin', Guest = 'guest' }
      export interface User extends Entity { firstName: string; email: string; role: Role; nickname?: string }
      export interface Tree { label: 'leaf'; parent: Tree | null; children: Tree[] }
      export type Result<Data> = { state: 'loading' } | { state: 'done'; data: Data };
      export const SIZES = ['s', 'm'] as const;
      export type Loop = Again; type Again = Loop;`,
  };
  const screenOf = (source) =>
    catalogOf({
      ...TYPES,
      'src/screens/Profile.tsx': `import React, { type ReactNode } from 'react'; import type { Client } from 'api';\nimport { Role, SIZES, type Loop, type Result, type Tree, type User } from '../types';\n${source}`,
    }).screens[0];
  const propsOf = (source) => plain({ fields: screenOf(source).sampleProps ?? {} });

  it.each([
    ['User', { id: 1, firstName: 'Alex', email: 'alex.morgan@example.com', role: 'admin' }],
    ["Pick<User, 'id'>[]", [{ id: 1 }, { id: 2 }, { id: 3 }]],
    ["Result<User['role']>", { state: 'done', data: 'admin' }],
    [
      '{ at: Date; onSave(): void; close: React.MouseEventHandler; note: ReactNode }',
      { at: 'date', onSave: 'callback', close: 'callback', note: expect.any(String) },
    ],
    ['{ isOpen: boolean; isLoading: boolean; error: string | null }', { isOpen: true, isLoading: false, error: null }],
    ['[(typeof SIZES)[number], Role.Guest, keyof Money, Money]', ['s', 'guest', 'currency', { currency: 'EUR' }]],
    ["Record<Role, 1> & Partial<User> & { [Key in 'a']: Key }", { admin: 1, guest: 1, a: 'a' }],
    ['Tree', expect.objectContaining({ parent: { label: 'leaf', parent: null, children: [] } })],
  ])('makes a value for %s', (type, value) => {
    expect(propsOf(`export default (props: { value: ${type} }) => <p />;`)).toEqual({ value });
  });

  it.each([
    'export const Profile: React.FC<Props> = ({ id, page = 2 }) => <p />;',
    'export default React.memo(React.forwardRef<HTMLElement, Props>(({ page = 2 }, ref) => <p />));',
    'export default class extends React.Component<Props> { static defaultProps = { page: 2 }; render() { return <p />; } }',
    'export default function Profile<Given extends Props>({ page = 2 }: Given) { return <p />; }',
  ])('reads the props of %s', (source) => {
    expect(
      propsOf(`interface Props extends React.HTMLAttributes<HTMLElement> { id: string; page: number } ${source}`),
    ).toEqual({ id: '1001' });
  });

  it('follows an edit to an imported type', () => {
    const app = openApp({
      'src/a.ts': 'export type A = 1;',
      'src/screens/Home.tsx': "import type { A } from '../a'; export default (props: { a: A }) => <p />;",
    });
    expect(app.read().screens[0].sampleProps.a.value).toBe(1);
    app.save('src/a.ts', 'export type A = 2;');
    expect(app.read().screens[0].sampleProps.a.value).toBe(2);
  });

  it('shows the declaration to paste where no value can be made', () => {
    expect(
      screenOf('export const Profile = (props: { client: Client; loop: Loop; id: string }) => <p />;').problem,
    ).toEqual({
      code: 'props-needed',
      severity: 'warning',
      file: 'src/screens/Profile.tsx',
      line: 3,
      message: `Profile needs the prop \`client\`, and no value can be made up for the type Client.
Paste this into Profile.screen.tsx beside it, and fill in the values:

import { defineScreen } from 'storybook-addon-screen-factory';
import { Profile } from './Profile';

export default defineScreen(Profile, {
  useCases: { Default: { props: { client: …, loop: …, id: … } } },
});`,
    });
  });
});

const APP = {
  ...pages('Still', 'Loaded'),
  'src/api.ts': "import axios from 'axios'; export const get = axios.get;",
  'src/pages/Still.tsx': `import type { AxiosError } from 'axios';\n// fetch(it)\n${page('Still')}`,
  'src/pages/Orders.tsx': `import '../api'; ${page('Orders')}`,
  'src/App.tsx': `import { createBrowserRouter } from 'react-router'; ${importPages('Still', 'Loaded', 'Orders')}
    export default createBrowserRouter([{ path: '/still', Component: Still }, { path: '/orders/:id', Component: Orders }, { path: '/loaded', Component: Loaded, loader: () => fetch('/api') }]);`,
};
const useCasesOf = ({ screens }) =>
  Object.fromEntries(
    screens.map(({ name, useCases }) => [name, useCases.map((useCase) => `${useCase.name}:${useCase.kind}`).join(' ')]),
  );

describe('free use cases', () => {
  it('go to the screens that fetch, themselves or in a loader', () => {
    const free = 'Default:default Loading:free Server error:free Offline:free';
    expect(useCasesOf(catalogOf(APP, { freeUseCases: true }))).toEqual({
      Still: 'Default:default',
      Loaded: free,
      Orders: free,
    });
  });

  it('can be switched on for one screen, whose own use cases win', () => {
    const declaration = `${DEFINE}import Orders from './pages/Orders'; export default defineScreen(Orders, { freeUseCases: true, useCases: ['Offline'] });`;
    expect(useCasesOf(catalogOf({ ...APP, 'src/a.ts': declaration }))).toMatchObject({
      Loaded: 'Default:default',
      Orders: 'Offline:declared Loading:free Server error:free',
    });
  });
});

it('gives recordings to their screens, and reports those that it cannot use', () => {
  const recording = (fields) => JSON.stringify({ formatVersion: 1, network: {}, ...fields });
  const catalog = catalogOf({
    ...APP,
    'recordings/a/id.recording.json': recording({ name: 'By id', screen: 'screens-still' }),
    'recordings/a/route.recording.json': recording({ name: 'By route', screen: 'renamed', route: '/orders/:id' }),
    'recordings/b/cut.recording.json': '{\n"name": "x" "y',
    'recordings/b/lost.recording.json': recording({ name: 'Lost', screen: 'gone', route: '/gone' }),
    'recordings/b/newer.recording.json': recording({ name: 'Newer', formatVersion: 2 }),
  });
  expect(useCasesOf(catalog)).toMatchObject({
    Still: 'Default:default By id:recorded',
    Orders: 'Default:default By route:recorded',
  });
  expect(catalog.screens.at(-1).useCases[1].recording).toBe('recordings/a/id.recording.json');
  expect(placesOf(catalog)).toEqual([
    'recordings/b/cut.recording.json:2 recording-invalid',
    'recordings/b/lost.recording.json:1 recording-without-screen',
    'recordings/b/newer.recording.json:1 recording-version',
  ]);
});
