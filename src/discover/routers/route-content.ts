import {
  fieldOf,
  importedName,
  is,
  isPrimitive,
  optionsOf,
  type Composite,
  type ElementValue,
  type Site,
  type Value,
} from '../../source/evaluate/values.ts';
import { packageNameOf } from '../../source/resolve/packages.ts';
import { ancestorsOf } from '../../source/walk.ts';
import {
  componentOf,
  declaredName,
  functionBehind,
  inlineComponent,
  keepingFileId,
  type Component,
} from '../component.ts';
import { projectPath, report, type AppContext } from '../context.ts';
import { explain } from '../unreadable.ts';
import { textOf, unwrap } from '../wrappers.ts';
import { loadedBy, screenOfRecord, screenPropsOf } from './screen-props.ts';

export const ROUTER_PACKAGE = /react-router|^@remix-run\/|^wouter(-preact)?$|^umi$|^@umijs\/max$/;

/** One thing that a route may show. */
type Content =
  | { type: 'component'; component: Component; rank: number }
  | { type: 'markup' | 'outlet'; site: Site }
  | { type: 'unread'; value: Composite };

export const FURNITURE =
  /(Header|Footer|Nav|Nav[bB]ar|Navigation|Side[bB]ar|Top[bB]ar|AppBar|Menu|Title|Helmet|Meta|MetaData|Head|Seo|SEO|Breadcrumbs?|Layout|Provider|Guard|Toaster|ScrollToTop|[lL]oader|Spinner|Fallback|Skeleton)$|^Loading/;
/** Such as Refine's `NavigateToResource` and `CatchAllNavigate`. */
const LEAVES = /^(Navigate|Redirect)($|To)|.Navigate$/;
const MAX_DEPTH = 40;

/** The screens among what a route renders: inside its guards and layouts, and on each side of a condition. */
export function screensIn(app: AppContext, rendered: Value, route: string, at: Site): Component[] {
  const contents = contentOf(app, rendered, 0);
  const hasScreen = contents.some((content) => content.type === 'component' && content.rank >= 0);
  return contents.flatMap((content) => {
    if (content.type === 'unread') reportUnread(app, `The screen at ${route}`, content.value, at);
    if (content.type === 'markup') return hasScreen ? [] : [inlineComponent(content.site, route)];
    return content.type === 'component' && (content.rank >= 0 || !hasScreen) ? [content.component] : [];
  });
}

/** As `screensIn`, for a look at a route that reports nothing. */
export function componentsIn(app: AppContext, rendered: Value, at: Site): Component[] {
  return screensIn({ ...app, diagnostics: [] }, rendered, '', at);
}

export function reportUnread(app: AppContext, subject: string, value: Value, at: Site): void {
  // The syntax error has a diagnostic of its own.
  if (is(value, 'unknown') && value.cause === 'syntax') return;
  const fix =
    "Write it with constants and imports, or declare each screen by its address: export default defineScreen({ url: '/…' }).";
  report(
    app,
    'warning',
    'route-not-static',
    at,
    `${subject} comes from ${explain(app, value, at)}, so the list may lack screens.\n${fix}`,
  );
}

function contentOf(app: AppContext, value: Value, depth: number): Content[] {
  if (isPrimitive(value) || depth > MAX_DEPTH) return [];
  if (value.kind === 'either') return value.options.flatMap((option) => contentOf(app, option, depth + 1));
  if (value.kind === 'array') return amongSiblings(app, value.items, value.site, depth);
  if (value.kind === 'element') {
    const contents = optionsOf(value.type).flatMap((type) => contentOfElement(app, value, type, depth + 1));
    // `cache.get(path) ?? lazy(…)` is the same component either way.
    const isCached = (content: Content) => content.type === 'unread' && is(content.value, 'call');
    return contents.every(isCached) ? contents : contents.filter((content) => !isCached(content));
  }
  if (value.kind === 'function')
    return contentOf(app, app.evaluator.call(value, [{ kind: 'unknown', site: value.site }], value.site), depth + 1);
  const passed = is(value, 'call') ? value.args.filter((argument) => is(argument, 'element')) : [];
  if (passed.length > 0) return amongSiblings(app, passed, value.site, depth);
  const component = componentOf(app, value);
  return component ? [{ type: 'component', component, rank: rankOf(app, component) }] : [{ type: 'unread', value }];
}

/** `<><Title /><Orders /></>` shows Orders. When no part stands out, the whole is the screen. */
function amongSiblings(app: AppContext, items: Value[], site: Site, depth: number): Content[] {
  const parts = items
    .map((item) => contentOf(app, item, depth + 1).map(promoteIf(isHandedIn(item, site))))
    .filter((part) => part.length > 0);
  const hasText = items.some((item) => typeof item === 'string');
  const outlet = parts.find((part) => part.some(({ type }) => type === 'outlet'));
  if (outlet || (parts.length <= 1 && !hasText)) return outlet ?? parts.flat();
  const ranks = parts.map((part) =>
    Math.max(...part.map((content) => (content.type === 'component' ? content.rank : 0))),
  );
  const best = Math.max(hasText ? 0 : -1, ...ranks);
  const winners = parts.filter((_, index) => ranks[index] === best);
  return winners.length === 1 && (best > 0 || !hasText) ? winners.flat() : [{ type: 'markup', site }];
}

/** What a wrapper was given as children, or as its `Component`, is what it is there to show. */
function isHandedIn(item: Value, { file, node }: Site): boolean {
  if (!is(item, 'element')) return false;
  const isElsewhere = item.site.file !== file || item.site.node.start < node.start || item.site.node.end > node.end;
  return isElsewhere || /^<(props\.|route\.)?(Component|component|Element|element)\b/.test(textOf(item));
}

function promoteIf(isDue: boolean): (content: Content) => Content {
  return (content) =>
    isDue && content.type === 'component' && content.rank >= 0 ? { ...content, rank: content.rank + 3 } : content;
}

function contentOfElement(app: AppContext, element: ElementValue, type: Value, depth: number): Content[] {
  const { props, site } = element;
  const routerPart = importedName(type, ROUTER_PACKAGE);
  if (routerPart === 'Outlet') return [{ type: 'outlet', site }];
  if (LEAVES.test(importedName(type, /./) ?? '') || type === undefined || type === false) return [];
  if (/Helmet|^(title|meta|link|script|style)$/.test(importedName(type, /./) ?? (typeof type === 'string' ? type : '')))
    return [];
  const loaded = isPrimitive(type) ? undefined : loadedBy(app, element);
  if (loaded) return [{ type: 'component', component: loaded, rank: rankOf(app, loaded) }];
  const children = fieldOf(props, 'children');
  const inner = [children, ...(isPrimitive(type) ? [] : screenPropsOf(element))]
    .map((given) => contentOf(app, given, depth))
    .find((contents) => contents.some((content) => content.type !== 'markup'));
  if (inner) return inner;
  const recorded = isPrimitive(type) ? undefined : screenOfRecord(element);
  if (recorded) return contentOf(app, recorded, depth).map(withFileId);
  const markup: Content[] = [{ type: 'markup', site }];
  const onlyRedirects = !isPrimitive(children) && contentOf(app, children, depth).length === 0;
  if (isPrimitive(type)) return onlyRedirects || (type === null && children === undefined) ? [] : markup;
  if (onlyRedirects) return [];
  const plain = componentOf(app, type, site.file.path);
  // loadable((props) => import(`./${props.page}`)) is another component for each set of props.
  const chosen = plain ? undefined : componentOf(app, type, site.file.path, props);
  const component = chosen ? keepingFileId(chosen) : plain;
  if (!component) return isFromPackage(app, type) ? markup : [{ type: 'unread', value: culpritIn(app, type) }];
  const rank = rankOf(app, component);
  if (children !== undefined && rank <= 0) return markup;
  return lookInside(app, component, element, depth) ?? [{ type: 'component', component, rank }];
}

function withFileId(content: Content): Content {
  return content.type === 'component' ? { ...content, component: keepingFileId(content.component) } : content;
}

function culpritIn({ evaluator }: AppContext, type: Composite): Composite {
  const core = unwrap(type, evaluator).layers.at(-1) ?? type;
  const isImport = is(core, 'external') && typeof core.from === 'string' && core.from !== 'globalThis';
  return isImport ? { kind: 'unknown', site: core.site, cause: 'not-found' } : core;
}

/** A component that only redirects, only holds an outlet or only wraps the real screen is not one itself. */
function lookInside(
  app: AppContext,
  component: Component,
  element: ElementValue,
  depth: number,
): Content[] | undefined {
  const core = functionBehind(component);
  if (!core) return undefined;
  const isLocal = component.export === null;
  const leavesAtOnce = /\bnavigate\(|history\.(push|replace)\(|location\.(replace|assign|href)\b/.test(textOf(core));
  const isRedirect = () =>
    /^(Redirect|Navigate)$/.test(component.name) ||
    !/<(?!Navigate|Redirect)\w[^]*(\/>|<\/\w)|createElement/.test(
      textOf(core).replace(/<(div|span) ?(\/>|><\/\1>)/g, ''),
    );
  if (leavesAtOnce && isRedirect()) return [];
  if (!isLocal && !/<(Navigate|Redirect|Outlet)\b/.test(textOf(core))) return undefined;
  const output = app.evaluator.render(core, { ...element.props, unread: element.site });
  const contents = contentOf(app, output, depth + 10);
  const isAnonymous = isLocal && !declaredName(core.site);
  if (isAnonymous)
    return contents.map((content) => (content.type === 'markup' ? { ...content, site: core.site } : content));
  const shown = contents.filter((content) => content.type !== 'component' || content.rank >= 0);
  const isOutlet = (option: Value) => is(option, 'element') && importedName(option.type, ROUTER_PACKAGE) === 'Outlet';
  if (shown.some(({ type }) => type === 'outlet'))
    return FURNITURE.test(component.name) || optionsOf(output).some(isOutlet) ? [] : undefined;
  const onlyWaits = shown.every(
    (content) =>
      content.type !== 'component' &&
      isShownWhileLoading(content.type === 'unread' ? content.value.site : content.site),
  );
  if (onlyWaits && /<(Navigate|Redirect)\b/.test(textOf(core))) return [];
  // A part that lies in the page's own file ranks by that file's folder, and is no screen for it.
  const isPart = (inner: Component) => inner.path === component.path && inner.export === null;
  const wrapsScreens =
    shown.length > 0 &&
    shown.every((content) => content.type === 'component' && content.rank > 0 && !isPart(content.component));
  return isLocal && wrapsScreens ? shown : undefined;
}

function isShownWhileLoading({ file, node }: Site): boolean {
  return ancestorsOf(file.program, node).some(
    (branch) =>
      (branch.type === 'IfStatement' || branch.type === 'ConditionalExpression') &&
      node.end <= branch.consequent.end &&
      /^[\w.]*(loading|pending)$/i.test(textOf({ site: { file, node: branch.test } })),
  );
}

/** An import that is neither a file nor a dependency goes through an alias that could not be read. */
function isFromPackage(app: AppContext, value: Value): boolean {
  if (is(value, 'unknown')) return value.site.node.type === 'TaggedTemplateExpression';
  if (is(value, 'call')) {
    const { layers } = unwrap(value, app.evaluator);
    return layers[0] === value
      ? layers.length === 1 &&
          !value.args.some((argument) => is(argument, 'unknown')) &&
          isFromPackage(app, value.callee)
      : isFromPackage(app, layers[0]);
  }
  if (!is(value, 'external') || value.from === 'globalThis') return false;
  if (typeof value.from !== 'string')
    return is(value.from.callee, 'external') && value.from.callee.path.includes('createContext');
  const name = packageNameOf(value.from);
  return app.dependencies.has(name) || /^react\b/.test(name);
}

/** How much a component looks like a screen. Below zero it is part of the frame around one. */
export function rankOf(app: AppContext, { name, path, isLazy }: Component): number {
  const folders = projectPath(app.root, path);
  const isAmongScreens = /(^|\/)(pages?|screens?|views?|scenes|routes)\/(?!(.*\/)?components\/)/i.test(folders);
  const signs = Number(isLazy === true) + Number(isAmongScreens) + Number(/.(Page|Screen|View)$/.test(name));
  return signs - (FURNITURE.test(name) ? 1 : 0) - (/^Loading|Layout$/.test(name) ? 2 : 0);
}
