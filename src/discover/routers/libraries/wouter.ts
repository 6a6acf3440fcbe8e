import { fieldOf, is, isPrimitive, optionsOf, type ObjectValue } from '../../../source/evaluate/values.ts';
import { joinRoute } from '../adapter.ts';
import { explore, type Position, type Search } from '../react-router/explore.ts';
import { show } from '../react-router/show-route.ts';
import { reportUnread } from '../route-content.ts';
import { elementOf } from '../screen-props.ts';
import type { RouteLibrary } from './library.ts';

/** wouter. A path is written in full, but for the `base` of a Router and the path of a `nest` route around it. */
export const wouter: RouteLibrary = {
  from: /^wouter(-preact)?$/,
  mentions: (text) => text.includes('wouter') && /<(\w+\.)?\w*(Route|Router|Switch)\b/.test(text),
  read(search, { props, site }, name, position) {
    const { base, rendering } = position;
    const children = () => fieldOf(props, 'children');
    if (name === 'Route') readRoute(search, props, position);
    else if (name === 'Switch') {
      search.routes++;
      explore(search, children(), {
        ...position,
        table: { style: 'flat', site, mount: base, around: rendering, readRoute },
      });
    } else if (name === 'Router') {
      // A base that comes from the environment is where the app is deployed, and no part of its routes.
      const own = fieldOf(props, 'base');
      explore(search, children(), { rendering, base: base && typeof own === 'string' ? joinRoute(base, own) : base });
    } else return false;
    return true;
  },
};

function readRoute(search: Search, route: ObjectValue, position: Position): void {
  const { site } = route;
  const { base, table, rendering } = position;
  const { evaluator } = search.app;
  const written = optionsOf(fieldOf(route, 'path'));
  const paths = written.filter((path) => typeof path === 'string');
  const unread = written.find((path) => !isPrimitive(path)) ?? (paths.length === 0 && route.unread ? route : undefined);
  // A wrapper around Route that is read on its own has only its parameters to show.
  if (!table && paths.length === 0 && (route.unread || (is(unread, 'unknown') && unread.cause === 'parameter'))) return;
  search.routes++;
  if (rendering.length < 20) evaluator.restart();
  if (unread && paths.length === 0) reportUnread(search.app, 'The path of this route', unread, site);
  const children = fieldOf(route, 'children');
  const drawn = is(children, 'function') ? evaluator.call(children, [{ kind: 'unknown', site }], site) : children;
  const rendered = elementOf(fieldOf(route, 'component'), site) ?? drawn;
  const isNested = fieldOf(route, 'nest') === true;
  for (const own of paths.length > 0 ? paths.flatMap(spell) : [unread ? undefined : '*']) {
    const path = base === undefined || own === undefined ? undefined : joinRoute(base, own);
    const reachesFurther = isNested || own === undefined || /[*?]$/.test(own);
    const inside = isNested ? undefined : { base };
    show(search, { route, rendered, path, reachesFurther, inside, router: 'wouter' }, position);
  }
}

/** `/files/*?` also fits `/files`, `:rest*` is version 2's wildcard, and `:title.(mp4|mov)` lists its endings. */
function spell(path: string): string[] {
  const plain = path.replace(/\((\w+)[\w|]*\)/g, '$1');
  const [, above] = /^(.*)\/(?:\*\?|:\w+\*)$/.exec(plain) ?? [];
  return above === undefined ? [plain.replace(/:\w+\+$/, '*') || '*'] : [above, `${above}/*`];
}
