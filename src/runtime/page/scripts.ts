import type { ProjectSpec } from '../declare/spec.ts';
import { nativeSetTimeout } from '../settle/timers.ts';
import { copyOf, indexHtmlOf } from './document.ts';

/** Scripts of index.html that only report to someone, which a story must not do. */
const TRACKERS =
  /googletagmanager|google-analytics|gtag\(|dataLayer|hotjar|segment\.(com|io)|plausible|posthog|matomo|clarity\.ms|fbq\(|facebook\.net|intercom|sentry|umami|analytics|\/pixel|tracker|adsbygoogle/i;
/** A script that names a tracker may be the app's settings all the same. Only one that loads or calls it is dropped. */
const ACTS = /\bsrc\s*=|createElement|\.(init|load|push)\(|\b(gtag|fbq|ga)\(/;
const SLOW_SCRIPT_MS = 4000;

/** The scripts that have run in this page, by their text. */
const ran = new Set<string>();

function scriptsOf(project: ProjectSpec): HTMLScriptElement[] {
  return [...indexHtmlOf(project).scripts].filter(
    ({ type, outerHTML, noModule }) =>
      /^$|javascript|^module$/.test(type) && !noModule && !(TRACKERS.test(outerHTML) && ACTS.test(outerHTML)),
  );
}

/** Runs the scripts of index.html in their order, as a browser does before the app's modules. */
export async function runScripts(project: ProjectSpec, onFailure: (message: string) => void): Promise<void> {
  for (const script of scriptsOf(project)) {
    if (!script.hasAttribute('src')) runInline(script, onFailure);
    else if (!ran.has(script.outerHTML)) await load(script);
  }
}

/** For a screen that is declared in its own file, and so loads with its story file, before any use case. */
export function runInlineScripts(project: ProjectSpec): void {
  for (const script of scriptsOf(project)) if (!script.hasAttribute('src')) runInline(script, () => {});
}

async function load(script: HTMLScriptElement): Promise<void> {
  ran.add(script.outerHTML);
  const copy = document.head.appendChild(copyOf(script));
  if (script.hasAttribute('async')) return;
  await new Promise((resolve) => {
    for (const type of ['load', 'error']) copy.addEventListener(type, resolve);
    nativeSetTimeout(resolve, SLOW_SCRIPT_MS);
  });
}

function runInline(script: HTMLScriptElement, onFailure: (message: string) => void): void {
  const copy = copyOf(script);
  // It runs for each use case, since it may pick a theme from storage. The block lets `const` be declared again.
  if (ran.has(script.outerHTML) && script.type !== 'module') copy.textContent = `{\n${script.textContent}\n}`;
  ran.add(script.outerHTML);
  const report = (event: ErrorEvent): void => {
    event.preventDefault();
    const start = script.textContent.trim().replace(/\s+/g, ' ').slice(0, 60);
    onFailure(
      `The script "${start}" of index.html failed: ${event.message.replace(/^.*'Node': /, '')}. If a server fills it in, set its globals in \`prepare\`.`,
    );
  };
  addEventListener('error', report);
  document.head.appendChild(copy).remove();
  removeEventListener('error', report);
}
