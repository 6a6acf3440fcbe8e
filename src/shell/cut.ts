import type { JSXElement, JSXFragment, Node } from 'oxc-parser';
import { memo } from '../source/memo.ts';
import { moduleReferencesIn, namesBoundBy } from '../source/references.ts';
import { isFunction } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import type { AppGraph } from './app-graph.ts';
import { keepOnly, replace, type Edit, type Edits } from './edits.ts';
import { declarationsOf, textOf, type ModuleScope } from './module-scope.ts';
import { bindingOf, reachOf, screenDeclaredAs } from './reach.ts';
import { roleOf } from './router-imports.ts';

type Jsx = JSXElement | JSXFragment;

export interface CutOptions {
  graph: AppGraph;
  /** The line is drawn at the route table, or in an app without one at the screens themselves. */
  at: 'table' | 'screens';
  /** `outside` keeps the providers and puts `hole` where the line is. `inside` keeps what is beyond the line. */
  keep: 'outside' | 'inside';
  hole(atTop: boolean): string;
  /** False takes the router element out from among the providers. */
  keepsRouter: boolean;
}

export interface Cut {
  edits: Edits;
  /** The files between the mount and the line. */
  files: Set<ModuleScope>;
}

const isJsx = (node: Node): node is Jsx => node.type === 'JSXElement' || node.type === 'JSXFragment';

/** Divides an app's tree into its providers and its screens, following components from the mounted element down. */
export function cutTree(options: CutOptions, rootScope: ModuleScope, root: Node): Cut {
  const { graph, at, keep } = options;
  const cut: Cut = { edits: new Map(), files: new Set() };
  const entered = new Set<Node>();
  const edit = (scope: ModuleScope, ...edits: Edit[]): void => void memo(cut.edits, scope, () => []).push(...edits);

  function leads(scope: ModuleScope, node: Node, locals: Set<string>): boolean {
    const reach = reachOf(graph, scope, node);
    const isBeyond = at === 'table' ? reach.table : reach.screens.size > 0;
    return isBeyond || moduleReferencesIn(node).some(({ name }) => locals.has(name));
  }

  /** Goes on in the component that `element` renders. False if that is beyond the line, or cannot be followed. */
  function enterComponent(scope: ModuleScope, element: JSXElement): boolean {
    let binding = bindingOf(graph, scope, textOf(scope, element.openingElement.name));
    let found = false;
    const followed = new Set<Node>();
    while (binding && !found && !screenDeclaredAs(graph, binding)) {
      const owner: ModuleScope = binding.scope;
      const node = declarationsOf(owner, binding.name)[0]?.node;
      if (!node || followed.has(node)) break;
      followed.add(node);
      if (entered.has(node)) return true;
      found = cutReturns(owner, node);
      if (found) entered.add(node);
      // `export default connect(App)` has no JSX of its own.
      const inner = moduleReferencesIn(node).flatMap(({ name }) => bindingOf(graph, owner, name) ?? []);
      binding = inner.find((next) => {
        const declared = declarationsOf(next.scope, next.name)[0]?.node;
        return declared && !followed.has(declared) && leads(next.scope, declared, new Set());
      });
    }
    return found;
  }

  function cutReturns(scope: ModuleScope, declaration: Node): boolean {
    const locals = new Set<string>();
    const returned: Node[] = [];
    walk(declaration, (node, parent) => {
      const isOutermost = isFunction(node) || node.type === 'ReturnStatement';
      const value =
        node.type === 'ReturnStatement'
          ? node.argument
          : node.type === 'ArrowFunctionExpression' && node.expression && node.body;
      if (value && leads(scope, value, locals)) returned.push(value);
      if (value) return false;
      // Declared inside the component: `const Page = pages[name]`, `const routes = useRoutes(table)`.
      const isLocal = node !== declaration && parent?.type === 'BlockStatement' && namesBoundBy(node).length > 0;
      if (isLocal && leads(scope, node, locals)) for (const name of namesBoundBy(node)) locals.add(name);
      return !isLocal && (isOutermost || node.type !== 'ExpressionStatement');
    });
    for (const value of returned) cutExpression(scope, value, locals, false);
    return returned.length > 0;
  }

  function cutExpression(scope: ModuleScope, node: Node, locals: Set<string>, atTop: boolean, isChild = false): void {
    cut.files.add(scope);
    const ownTag = node.type === 'JSXElement' && leads(scope, node.openingElement.name, locals);
    const isWrapper = isJsx(node) && !(ownTag && node.type === 'JSXElement' && !wrapsOnly(scope, node));
    const next = isWrapper
      ? node.children.filter((child) => child.type !== 'JSXText' && leads(scope, child, locals))
      : [];
    const [first] = next;
    const last = next.at(-1);
    if (first && last && isJsx(node)) {
      if (keep === 'inside') edit(scope, ...keepOnly(node, { start: first.start, end: last.end }, '<>', '</>'));
      else if (!options.keepsRouter && node.type === 'JSXElement' && isRouterElement(scope, node))
        edit(scope, ...unwrapped(node));
      // A bare `<Nav pages={pages} />` mentions the screens without drawing one.
      const drawing = next.filter((child) => !mentionsOnly(scope, child, locals));
      const [main = first, ...others] = drawing;
      cutExpression(scope, main, locals, atTop, true);
      if (keep === 'outside') edit(scope, ...others.map((other) => replace(other, '')));
    } else if (!(node.type === 'JSXElement' && ownTag && enterComponent(scope, node)) && keep === 'outside') {
      const hole = (): string => options.hole(atTop);
      edit(
        scope,
        replace(node, () => (isChild || hole().startsWith('<') ? hole() : `<>${hole()}</>`)),
      );
    }
  }

  /** `<Layout><Routes /></Layout>`, where the layout merely imports the routes for its menu. */
  function wrapsOnly(scope: ModuleScope, element: JSXElement): boolean {
    const entry = scope.imports.get(textOf(scope, element.openingElement.name));
    return !(entry && roleOf(entry) === 'table') && element.children.some((child) => child.type !== 'JSXText');
  }

  function mentionsOnly(scope: ModuleScope, node: Node, locals: Set<string>): boolean {
    return node.type === 'JSXElement' && node.children.length === 0 && !leads(scope, node.openingElement.name, locals);
  }

  if (leads(rootScope, root, new Set())) cutExpression(rootScope, root, new Set(), true);
  else if (keep === 'outside') edit(rootScope, innermostHole(root, options.hole));
  return cut;
}

function isRouterElement(scope: ModuleScope, element: JSXElement): boolean {
  const entry = scope.imports.get(textOf(scope, element.openingElement.name));
  return entry !== undefined && roleOf(entry) === 'router';
}

/** Stories bring a router of their own, around the shell. */
function unwrapped({ openingElement, closingElement }: JSXElement): Edit[] {
  return closingElement ? [replace(openingElement, '<>'), replace(closingElement, '</>')] : [];
}

/** No screen can be reached from the entry, so the hole takes the place of the app's own root component. */
function innermostHole(root: Node, hole: CutOptions['hole']): Edit {
  const leaves: JSXElement[] = [];
  walk(root, (node) => {
    if (node.type === 'JSXElement' && node.children.length === 0) leaves.push(node);
    return node.type !== 'JSXOpeningElement';
  });
  const isApp = ({ openingElement: { name } }: JSXElement): boolean =>
    name.type === 'JSXIdentifier' && /App|Root|Main/.test(name.name);
  const target = leaves.find(isApp) ?? leaves.at(-1) ?? root;
  return replace(target, () => (target === root ? `<>${hole(true)}</>` : hole(true)));
}
