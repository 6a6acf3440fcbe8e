import type { Undo } from '../conditions/override.ts';
import type { ProjectSpec } from '../declare/spec.ts';
import { clearCanvas } from './canvas.ts';

const PARKED = '[data-screen-factory="parked"]';
const headAdded = new WeakSet<ProjectSpec>();

/** Stylesheets of the head that are still on their way. */
export const loadingHeadElements = new Set<Element>();

/** The app's index.html, with the placeholders that its bundler fills. */
export function indexHtmlOf({ html = '', htmlEnv = {} }: ProjectSpec): Document {
  const filled = html.replace(/%(\w+)%/g, (placeholder, name: string) => htmlEnv[name] ?? placeholder);
  return new DOMParser().parseFromString(filled, 'text/html');
}

/** An entry file that a hand-written story happens to import looks for its root element, although it mounts nothing. */
export function parkRootElement({ rootId }: ProjectSpec): void {
  if (rootId === undefined || document.getElementById(rootId)) return;
  const root = Object.assign(document.createElement('div'), { id: rootId, hidden: true });
  root.dataset.screenFactory = 'parked';
  document.body.append(root);
}

/** The element that the app mounts into. */
export function rootElementIn(page: HTMLElement, { rootId }: ProjectSpec): HTMLElement {
  return (rootId !== undefined && page.querySelector<HTMLElement>(`#${CSS.escape(rootId)}`)) || page;
}

/**
 * Gives the document what index.html gives the app, its scripts aside, and puts its body into `page`. The clean-up
 * also takes back what the app did to <html> and <body>.
 */
export function applyDocument(project: ProjectSpec, page: HTMLElement): Undo {
  const source = indexHtmlOf(project);
  for (const element of source.querySelectorAll('noscript')) element.remove();
  for (const element of document.querySelectorAll(PARKED)) element.remove();
  const restore = [
    adoptAttributes(document.documentElement, source.documentElement),
    adoptAttributes(document.body, source.body),
  ];
  addHead(project, source);
  if (source.title) document.title = source.title;
  page.style.display = 'contents';
  // A parsed script never runs, and neither does its clone. Those that hold data are read by the app.
  page.append(...document.importNode(source.body, true).childNodes);
  if (project.rootId !== undefined && rootElementIn(page, project) === page) {
    page.append(Object.assign(document.createElement('div'), { id: project.rootId }));
  }
  document.body.append(page);
  restore.push(clearCanvas(project.entries !== undefined));
  scrollTo(0, 0);
  return () => {
    page.remove();
    parkRootElement(project);
    for (const action of restore) action();
  };
}

/** Copies `source`'s attributes, and returns what puts the element back as it was, but for Storybook's classes. */
function adoptAttributes(element: Element, source: Pick<Element, 'attributes'>): Undo {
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

/** Once per page, ahead of the bundle's own stylesheets, as in the app. */
function addHead(project: ProjectSpec, source: Document): void {
  const styles = [...source.querySelectorAll('link[rel~="stylesheet"], link[as="style"], style')];
  for (const style of styles) style.remove();
  if (headAdded.has(project)) return;
  headAdded.add(project);
  const data = source.head.querySelectorAll('meta[name]:not([name="viewport"]), script[type*="json"]');
  document.head.prepend(...[...styles, ...data].map(copyOf).map(watchLoading));
  const viewport = source.querySelector('meta[name="viewport"]')?.getAttribute('content');
  if (viewport) document.querySelector('meta[name="viewport"]')?.setAttribute('content', viewport);
}

export function copyOf(source: Element): HTMLElement {
  const copy = document.createElement(source.localName);
  copy.textContent = source.textContent;
  for (const { name, value } of source.attributes) {
    // Public files lie beside iframe.html, which may be under a sub-path.
    copy.setAttribute(name, ['href', 'src'].includes(name) ? value.replace(/^(%\w+%)?\/(?!\/)/, './') : value);
  }
  return copy;
}

function watchLoading(element: HTMLElement): HTMLElement {
  if (!(element instanceof HTMLLinkElement)) return element;
  loadingHeadElements.add(element);
  for (const type of ['load', 'error']) element.addEventListener(type, () => loadingHeadElements.delete(element));
  return element;
}
