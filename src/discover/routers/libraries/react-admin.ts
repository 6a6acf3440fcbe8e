import { fieldOf, optionsOf, type ElementValue } from '../../../source/evaluate/values.ts';
import { componentOf } from '../../component.ts';
import { joinRoute } from '../adapter.ts';
import { explore, type Position, type Search } from '../react-router/explore.ts';
import { reportUnread } from '../route-content.ts';
import { showProp, type RouteLibrary } from './library.ts';

const RESOURCE_PAGES = { list: '', create: 'create', edit: ':id', show: ':id/show' };
const ADMIN_PAGES = { dashboard: '', loginPage: 'login' };
const FALLBACK_PAGES = {
  catchAll: '*',
  authCallbackPage: 'auth-callback',
  accessDenied: 'access-denied',
  authenticationError: 'authentication-error',
};

/** react-admin, ra-core and the kits on top of them. */
export const reactAdmin: RouteLibrary = {
  from: /^(react-admin|ra-[\w-]+|@react-admin\/[\w-]+|@api-platform\/admin|shadcn-admin-kit)$/,
  mentions: (text) =>
    text.includes('<Resource') || (/Admin(UI)?\s/.test(text) && /['"/](react-admin|ra-\w+|admin)['"/]/.test(text)),
  read(search, element, name, position) {
    const { props, site } = element;
    if (/^Resource(Guesser)?$/.test(name)) readResource(search, element, position);
    else if (/Admin(UI|Guesser)?$/.test(name)) readAdmin(search, element, position);
    else if (name === 'CustomRoutes') {
      const table = { style: 'nested', site, mount: position.base } as const;
      explore(search, fieldOf(props, 'children'), { ...position, table });
    } else return false;
    search.routes++;
    return true;
  },
};

function readAdmin(search: Search, { props }: ElementValue, position: Position): void {
  // A kit that is copied into the app brings fallbacks of its own, which are no more the app's than the library's are.
  const isKitDefault = (key: string) => {
    const { name } = componentOf(search.app, fieldOf(props, key)) ?? {};
    const isDefaultIn = (text: string) => text.includes(`${key} = ${name},`);
    return name !== undefined && position.rendering.some(({ site }) => isDefaultIn(site.file.text));
  };
  const pages = [
    ...Object.entries(ADMIN_PAGES),
    ...Object.entries(FALLBACK_PAGES).filter(([key]) => !isKitDefault(key)),
  ];
  for (const [key, path] of pages) showProp(search, 'react-admin', [props, key], path, position);
  explore(search, fieldOf(props, 'children'), { ...position, table: undefined });
  // Up to version 3, these are a list of Route elements.
  const custom = props.fields.get('customRoutes');
  if (custom)
    explore(search, custom.read(), { ...position, table: { style: 'flat', site: custom.site, mount: position.base } });
}

function readResource(search: Search, { props, site }: ElementValue, position: Position): void {
  const written = fieldOf(props, 'name');
  const names = optionsOf(written).filter((name) => typeof name === 'string');
  if (names.length === 0) reportUnread(search.app, 'The name of this resource', written ?? props, site);
  else if (props.unread) reportUnread(search.app, 'A part of this resource', props, site);
  for (const name of names.length > 0 ? names : [undefined]) {
    const base = name === undefined || position.base === undefined ? undefined : joinRoute(position.base, name);
    for (const [key, path] of Object.entries(RESOURCE_PAGES))
      showProp(search, 'react-admin', [props, key], path, { ...position, base });
    explore(search, fieldOf(props, 'children'), { ...position, base, table: { style: 'nested', site, mount: base } });
  }
}
