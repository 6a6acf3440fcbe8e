import { basename } from 'node:path';
import { keepingFileId, type Component } from '../../component.ts';
import type { AppContext } from '../../context.ts';
import { hasOwnContent } from '../parent-screens.ts';

/**
 * Whether a route with a path and children, but no index, is a page at its own address: a list that opens its items
 * in an outlet is one, a frame around the outlet is not.
 */
function isPageWithChildren({ sources }: AppContext, file: string): boolean {
  if (/(^|[._-])layout\./i.test(basename(file))) return false;
  const text = sources.text(file) ?? '';
  if (/\b(function|const|default|component:)\s+\w*Layout\b/.test(text)) return false;
  if (!/\b(Outlet|useOutlet)\b/.test(text)) return /<[a-z]/.test(text);
  return /\b(useLoaderData|loaderData|use\w*Query)\b/.test(text) && /\.map\(|<h1\b|Table\b|List\b/.test(text);
}

/** The screen of such a route, if it has one. The first test goes by the file's text, the second by its component. */
export function parentPage(
  app: AppContext,
  file: string,
  component: Component | undefined,
  children: () => (Component | undefined)[],
): Component | undefined {
  if (!component || isPageWithChildren(app, file)) return component;
  const isLayout = /(^|[._-])layout\./i.test(basename(file));
  return !isLayout &&
    hasOwnContent(
      component,
      children().filter((child) => child !== undefined),
    )
    ? keepingFileId(component)
    : undefined;
}
