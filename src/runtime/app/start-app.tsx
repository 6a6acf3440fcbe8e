import React from 'react';
import { DEFERRED_EXPORT, type DeferredImports } from '../../catalog/hooks.ts';
import { buildRouteTree } from '../routers/tanstack-route-tree.ts';
import { hasRendered } from '../settle/react-tree.ts';
import { crash } from '../story/report.ts';
import type { Showing } from '../story/showing.ts';
import { lazyScreens } from './hooks.ts';
import { restartEntry, watchLoading } from './modules.ts';
import { loadShell } from './shell.tsx';
import { DirectScreen } from './slots.tsx';

/** Loads what the story's declarations import from the app. */
export async function loadDeferred({ subject, spec }: Showing, when: keyof DeferredImports): Promise<void> {
  for (const module of [...(subject.project.declaredIn ?? []), spec.declaredIn ?? {}]) {
    for (const load of (module[DEFERRED_EXPORT] as DeferredImports | undefined)?.[when] ?? []) await load();
  }
}

/** Not awaited: an entry file may wait for a request that is never answered, and the report should say so. */
export function startApp(showing: Showing): void {
  const { starts } = showing;
  const fail = (error: unknown): void => void (showing.starts === starts && crash(showing, error));
  showing.busy.clear();
  showing.busy.set("the app's entry file to render", () => !hasRendered(showing));
  // An entry such as `setUp().then(render)` hands its promise to nobody.
  const starting = new AbortController();
  const failUnlessRendered = ({ reason }: PromiseRejectionEvent) => hasRendered(showing) || fail(reason);
  addEventListener('unhandledrejection', failUnlessRendered, { signal: starting.signal });
  showing.atEndOfStart(() => starting.abort());

  const { entries, start } = showing.subject.project;
  showing.runsEntry = entries !== undefined && !(start && showing.direct);
  (showing.runsEntry ? runEntry(showing) : mountByUs(showing)).catch(fail);
}

async function runEntry(showing: Showing): Promise<void> {
  const { stylesheets = [], entries = [] } = showing.subject.project;
  let unsubscribe = (): void => {};
  const rendered = new Promise<void>((resolve) => {
    unsubscribe = showing.subscribe(() => showing.containers.size > 0 && resolve());
  });
  const running = (async () => {
    for (const load of stylesheets) await load();
    await buildRouteTree(showing);
    await restartEntry();
    for (const load of entries) await load();
  })();
  showing.isLoaded = !showing.direct && !showing.fields.render;
  await Promise.race([running, rendered]).finally(unsubscribe);
  await Promise.all([running, watchLoading(loadScreen(showing))]);
}

/** For a framework, a configured shell, and an app with no route table. */
async function mountByUs(showing: Showing): Promise<void> {
  const { stylesheets = [], start } = showing.subject.project;
  for (const load of stylesheets) await load();
  showing.inShell = await loadShell(showing);
  await buildRouteTree(showing);
  await restartEntry();
  const run = (await start?.())?.default as ((story: Showing) => unknown) | undefined;
  await loadScreen(showing);
  if (run) await run(showing);
  else showing.render(<DirectScreen />);
}

/** After the app's own code, so that its stylesheets come in their usual order. */
async function loadScreen(showing: Showing): Promise<void> {
  const { spec, direct, component } = showing;
  const load = spec.load ?? (direct && !component ? lazyScreens[spec.file] : undefined);
  showing.screenModule = await load?.();
  await loadDeferred(showing, 'late');
  showing.isLoaded = true;
  showing.changed();
}
