import { HIDDEN_FRAME } from '../../../catalog/spare-frame.ts';

const NOT_A_MODULE = /\.(css|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf)$/;

/** By path, the modules of the first story's page. Most of them are the app's shell, which the next story needs too. */
const modules = new Map<string, string>();

/** Notes what a story's page has loaded. Later pages only renew addresses, to which the dev server adds a version. */
export function noteModules(page: Window): void {
  // webpack's chunks are no modules.
  if (Object.keys(page).some((name) => name.startsWith('webpackChunk'))) return;
  const isFirst = modules.size === 0;
  for (const { name, initiatorType } of page.performance.getEntriesByType('resource') as PerformanceResourceTiming[]) {
    const { origin, pathname } = new URL(name);
    const isModule =
      initiatorType === 'script' || (/^(link|other)$/.test(initiatorType) && !NOT_A_MODULE.test(pathname));
    if (isModule && origin === location.origin && (isFirst || modules.has(pathname))) modules.set(pathname, name);
  }
}

/** Has a page fetch and compile those modules. None runs, so the page stays fresh. */
export function loadAhead(page: Document): void {
  for (const href of modules.values()) {
    page.head.append(Object.assign(page.createElement('link'), { rel: 'modulepreload', href }));
  }
  const client = [...modules.values()].find((address) => address.endsWith('/@vite/client'));
  if (!client) return;
  // A hot update skips a module that has not run, which would then be the old one.
  const textContent = `import { createHotContext } from ${JSON.stringify(client)};
createHotContext('/screen-factory-spare').on('vite:beforeUpdate', () => {
  if (frameElement.hasAttribute('${HIDDEN_FRAME}')) location.reload();
});`;
  page.head.append(Object.assign(page.createElement('script'), { type: 'module', textContent }));
}
