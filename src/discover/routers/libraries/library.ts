import type { RouterKind } from '../../../catalog/model.ts';
import { is, optionsOf, type ElementValue, type ObjectValue, type Value } from '../../../source/evaluate/values.ts';
import { keepingFileId } from '../../component.ts';
import { joinRoute } from '../adapter.ts';
import { explore, type Position, type Search } from '../react-router/explore.ts';
import { screensIn } from '../route-content.ts';
import { elementOf } from '../screen-props.ts';

/** A library whose elements make routes. They may stand anywhere in the app's tree, also among React Router's own. */
export interface RouteLibrary {
  /** The packages that export those elements. */
  from: RegExp;
  /** Whether a file may hold one. */
  mentions(text: string): boolean;
  /** Reads an element and what is inside it. `name` is its export, or empty. False when it makes no routes. */
  read(search: Search, element: ElementValue, name: string, position: Position): boolean;
}

/** Notes the page that a prop holds, as a component or an element, and the routes inside that. */
export function showProp(
  search: Search,
  router: RouterKind,
  [props, key]: [ObjectValue, string],
  path: string,
  { base, rendering }: Position,
): void {
  const field = props.fields.get(key);
  if (!field) return;
  const { site } = field;
  const route = base === undefined ? undefined : joinRoute(base, path);
  // An unread spread may replace any prop, and seldom does.
  const given = optionsOf(field.read()).filter((option) => !(is(option, 'unknown') && props.unread));
  for (const page of given.filter(isPage)) {
    const rendered = is(page, 'element') ? page : elementOf(page, site);
    const before = search.found.length;
    explore(search, rendered, { base: route, rendering });
    const inside = search.found.slice(before);
    if (inside.some((found) => found.route === route)) continue;
    for (const component of screensIn(search.app, rendered, route ?? 'this route', site)) {
      const isParent = inside.length > 0;
      search.found.push({ route, component: keepingFileId(component), router, isShared: false, isParent });
    }
  }
}

function isPage(value: Value): boolean {
  return typeof value === 'object' && value !== null && value.kind !== 'object';
}
