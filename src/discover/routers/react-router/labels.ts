import { is, type Composite } from '../../../source/evaluate/values.ts';
import { memo } from '../../../source/memo.ts';
import { declaredName } from '../../component.ts';
import { textOf } from '../../wrappers.ts';
import type { Search } from './explore.ts';

type Found = Search['found'];

const ASIDE =
  /^(nav|header|footer|aside|button|title|h\d)$|(Header|Footer|Nav|Nav[bB]ar|Navigation|Side[bB]ar|Top[bB]ar|AppBar|Tool[bB]ar|Menu|Title|Breadcrumbs?)$/;

/** Leaves out a table that only picks a label, a title or a menu, beside the one that picks the page at those addresses. */
export function withoutLabels(found: Found): Found {
  const tables = new Map<Composite[], Found>();
  for (const route of found) if (route.around) memo(tables, route.around, () => []).push(route);
  const isInline = (routes: Found) =>
    routes.every(({ component }) => component.layers.length === 0 && !component.export);
  const labels = [...tables].filter(([own, routes]) =>
    [...tables].some(([other, pages]) => {
      const fork = own.findIndex((value, depth) => value !== other[depth]);
      // The two sides of a condition are never on the page together.
      if (fork < 1 || fork >= other.length || is(own[fork - 1], 'either')) return false;
      const [isAside, isOtherAside] = [own, other].map((around) => around.slice(fork).some(isFurniture));
      if (isOtherAside || isInline(pages) || !(isAside || isInline(routes))) return false;
      return routes.some(({ route }) => !route?.endsWith('*') && pages.some((page) => page.route === route));
    }),
  );
  const dropped = new Set(labels.flatMap(([, routes]) => routes));
  return found.filter((route) => !dropped.has(route));
}

function isFurniture(value: Composite): boolean {
  const name = is(value, 'element')
    ? /^<([\w.]+)/.exec(textOf(value))?.[1]
    : is(value, 'function') && declaredName(value.site);
  return ASIDE.test(name || '');
}
