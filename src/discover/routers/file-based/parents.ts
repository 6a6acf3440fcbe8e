import { basename } from 'node:path';
import type { AppContext } from '../../context.ts';

/**
 * Whether a route with a path and children, but no index, is a page at its own address: a list that opens its items
 * in an outlet is one, a frame around the outlet is not.
 */
export function isPageWithChildren({ sources }: AppContext, file: string): boolean {
  if (/(^|[._-])layout\./i.test(basename(file))) return false;
  const text = sources.text(file) ?? '';
  if (/\b(function|const|default|component:)\s+\w*Layout\b/.test(text)) return false;
  if (!/\b(Outlet|useOutlet)\b/.test(text)) return /<[a-z]/.test(text);
  return /\b(useLoaderData|loaderData|use\w*Query)\b/.test(text) && /\.map\(|<h1\b|Table\b|List\b/.test(text);
}
