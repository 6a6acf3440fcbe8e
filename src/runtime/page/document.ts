import type { ProjectSpec } from '../spec.ts';
import { clearCanvas } from './canvas.ts';

/** Scripts of index.html that only report to someone, which a story must not do. */
const TRACKERS =
  /googletagmanager|google-analytics|gtag\(|dataLayer|hotjar|segment\.(com|io)|plausible|posthog|matomo|clarity\.ms|fbq\(|facebook\.net|intercom|sentry|umami|analytics|\/pixel|tracker|adsbygoogle|serviceWorker/i;

const roots = new WeakMap<ProjectSpec, HTMLElement>();
const pages = new WeakMap<ProjectSpec, Document>();
const headAdded = new WeakSet<ProjectSpec>();
/** Stylesheets and scripts of index.html that are still on their way. */
export const loadingHeadElements = new Set<Element>();

function pageOf(project: ProjectSpec): Document {
  const page = pages.get(project) ?? new DOMParser().parseFromString(project.html ?? '', 'text/html');
  pages.set(project, page);
  return page;
}

/** The element that the app mounts into, with the attributes it has in index.html. Hidden while no story uses it. */
export function rootElementOf(project: ProjectSpec): HTMLElement {
  let root = roots.get(project);
  if (!root) {
    const original = project.rootId === undefined ? null : pageOf(project).getElementById(project.rootId);
    root = original ? document.importNode(original, false) : document.createElement('div');
    if (project.rootId !== undefined) root.id = project.rootId;
    else root.style.display = 'contents';
    roots.set(project, root);
    park(root);
  }
  return root;
}

function park(root: HTMLElement): void {
  const holder = document.querySelector('[data-screen-factory="parked"]') ?? document.createElement('div');
  holder.setAttribute('data-screen-factory', 'parked');
  holder.setAttribute('style', 'display: none');
  // First, so that the root of the app about to be shown wins over another app's root with the same id.
  holder.prepend(root);
  document.body.append(holder);
}

/** Gives the page what index.html gives the app. The clean-up also takes back what the app did to <html> and <body>. */
export function applyDocument(project: ProjectSpec): () => void {
  const page = pageOf(project);
  const restore = [
    adoptAttributes(document.documentElement, page.documentElement),
    adoptAttributes(document.body, page.body),
  ];
  const root = rootElementOf(project);
  park(root);
  addHead(project);
  const inlineScripts = scriptsOf(page)
    .filter((script) => !script.hasAttribute('src'))
    .map(runInlineScript);
  // Portals look for their containers by id.
  const containers = [...page.body.querySelectorAll(':scope > div[id]:empty')]
    .filter((element) => !document.getElementById(element.id))
    .map((element) => document.body.appendChild(document.importNode(element)));
  restore.push(clearCanvas());
  scrollTo(0, 0);
  return () => {
    park(root);
    for (const element of [...inlineScripts, ...containers]) element.remove();
    for (const action of restore) action();
  };
}

/** Copies `source`'s attributes, and returns what puts the element back as it was, but for Storybook's classes. */
function adoptAttributes(element: Element, source: Pick<Element, 'attributes'>): () => void {
  const isStorybooks = (name: string): boolean => name.startsWith('sb-');
  const before = new Map([...element.attributes].map(({ name, value }) => [name, value]));
  for (const { name, value } of source.attributes) {
    element.setAttribute(name, name === 'class' ? `${element.className} ${value}`.trim() : value);
  }
  return () => {
    const earlierClasses = (before.get('class') ?? '').split(' ').filter((name) => name && !isStorybooks(name));
    const classes = [...[...element.classList].filter(isStorybooks), ...earlierClasses];
    for (const name of element.getAttributeNames()) if (!before.has(name)) element.removeAttribute(name);
    for (const [name, value] of before) element.setAttribute(name, value);
    if (classes.length > 0) element.className = classes.join(' ');
    else element.removeAttribute('class');
  };
}

function scriptsOf(page: Document): HTMLScriptElement[] {
  return [...page.scripts].filter(({ type, outerHTML }) => /^$|javascript/.test(type) && !TRACKERS.test(outerHTML));
}

/** Once per page, ahead of the bundle's own stylesheets, as in the app. */
function addHead(project: ProjectSpec): void {
  if (headAdded.has(project)) return;
  const page = pageOf(project);
  const external = scriptsOf(page).filter((script) => script.hasAttribute('src'));
  const sources = [...page.querySelectorAll('link[rel~="stylesheet"], link[as="style"], style'), ...external];
  const elements = sources.filter((source) => !source.closest('noscript')).map(loadCopy);
  headAdded.add(project);
  document.head.prepend(...elements);
  const viewport = page.querySelector('meta[name="viewport"]')?.getAttribute('content');
  if (viewport) document.querySelector('meta[name="viewport"]')?.setAttribute('content', viewport);
}

function loadCopy(source: Element): Element {
  // A parsed script never runs, and neither does its clone.
  const copy = document.createElement(source.localName);
  copy.textContent = source.textContent;
  for (const { name, value } of source.attributes) {
    // Public files lie beside iframe.html, which may be under a sub-path.
    copy.setAttribute(name, ['href', 'src'].includes(name) ? value.replace(/^(%\w+%)?\/(?!\/)/, './') : value);
  }
  if (copy instanceof HTMLScriptElement) copy.async = false;
  if (copy instanceof HTMLStyleElement) return copy;
  loadingHeadElements.add(copy);
  for (const type of ['load', 'error']) copy.addEventListener(type, () => loadingHeadElements.delete(copy));
  return copy;
}

/** For each use case, since such scripts pick a theme from storage. The block lets `const` be declared again. */
function runInlineScript({ textContent }: HTMLScriptElement): Element {
  const script = document.createElement('script');
  script.textContent = `try {\n${textContent}\n} catch (error) { console.warn('A script of index.html failed.', error); }`;
  return document.head.appendChild(script);
}
