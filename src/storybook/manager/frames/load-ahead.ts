import { HIDDEN_FRAME } from '../../../catalog/spare-frame.ts';

const NOT_A_MODULE = /\.(css|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf)$/;

/** Each module's latest address, to which the dev server adds a version. The sets below hold the keys of this map. */
const addresses = new Map<string, string>();
/** The modules of the first story's page. Most of them are the app's shell, which the next story needs too. */
const shell = new Set<string>();
/** By screen, what its pages have needed beyond those. */
const ownModules = new Map<string, Set<string>>();

/** Notes what the page of one of a screen's stories has loaded. */
export function noteModules(page: Window, screenId: string): void {
  // webpack's chunks are no modules.
  if (Object.keys(page).some((name) => name.startsWith('webpackChunk'))) return;
  const isFirst = shell.size === 0;
  const own = new Set<string>();
  const entries = page.performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  for (const { name, initiatorType, responseStatus } of entries) {
    const { origin, pathname } = new URL(name);
    const isModule =
      initiatorType === 'script' || (/^(link|other)$/.test(initiatorType) && !NOT_A_MODULE.test(pathname));
    if (!isModule || origin !== location.origin) continue;
    const key = withoutVersion(name);
    // A deleted file would otherwise be asked for with every story.
    if (responseStatus >= 400) addresses.delete(key);
    else addresses.set(key, name);
    if (isFirst) shell.add(key);
    else if (!shell.has(key)) own.add(key);
  }
  ownModules.set(screenId, own);
}

function withoutVersion(address: string): string {
  const url = new URL(address);
  for (const name of ['t', 'v']) url.searchParams.delete(name);
  return url.href;
}

/** Has a page fetch and compile modules. None runs, so the page stays fresh. */
function preload(page: Document, keys: Iterable<string>): void {
  for (const key of keys) {
    const href = addresses.get(key);
    if (href) page.head.append(Object.assign(page.createElement('link'), { rel: 'modulepreload', href }));
  }
}

/** Asks for all of a known screen's modules at once. Its imports would find them level by level. */
export function loadScreenAhead(page: Document, screenId: string): void {
  preload(page, ownModules.get(screenId) ?? []);
}

export function loadShellAhead(page: Document): void {
  preload(page, shell);
  const client = [...addresses.values()].find((address) => address.endsWith('/@vite/client'));
  if (!client) return;
  // A hot update skips a module that has not run, which would then be the old one.
  const textContent = `import { createHotContext } from ${JSON.stringify(client)};
createHotContext('/screen-factory-spare').on('vite:beforeUpdate', () => {
  if (frameElement.hasAttribute('${HIDDEN_FRAME}')) location.reload();
});`;
  page.head.append(Object.assign(page.createElement('script'), { type: 'module', textContent }));
}
