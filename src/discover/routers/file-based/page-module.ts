import { basename } from 'node:path';
import type { Node } from 'oxc-parser';
import { importedName, is } from '../../../source/evaluate/values.ts';
import { SCRIPT_FILE } from '../../../source/source-file.ts';
import { isFunction } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { componentOf, exportedComponent, functionBehind, keepingFileId, type Component } from '../../component.ts';
import { projectPath, report, type AppContext } from '../../context.ts';

const NOT_A_ROUTE = /\.d\.ts$|(^|\/)__(tests|mocks)__\//;
const NAMED_AS_AID = /\.(test|spec|stories|story|screen|d)\.\w+$/;
const DRAWS_NOTHING = /^(Outlet|Navigate|Redirect|Head|title|meta|(React\.)?Fragment)$/;
const LEAVES = /[rR]edirect|\bnotFound\(|\b[nN]avigate\b|[rR]outer\.(push|replace)\b|\b(Outlet|useEffect)\b/;

/** The files below a routes folder, relative to it, with `/`. */
export function filesBelow(app: AppContext, folder: string): string[] {
  return app.sources
    .filesIn(folder)
    .filter((path) => !NAMED_AS_AID.test(path) || exportsPage(app, path))
    .map((path) => projectPath(folder, path))
    .filter((file) => !NOT_A_ROUTE.test(file));
}

/** `users.$id.story.tsx` is the route /users/:id/story. A test, a story file or a declaration exports no component. */
function exportsPage(app: AppContext, path: string): boolean {
  if (!SCRIPT_FILE.test(path) || !/\bdefault\b/.test(app.sources.text(path) ?? '')) return false;
  app.evaluator.restart();
  const value = app.evaluator.exportOf(path, 'default');
  const isDeclaration = is(value, 'call') && importedName(value.callee, /storybook/) !== undefined;
  return !isDeclaration && componentOf(app, value) !== undefined;
}

/** The default export of a route's file, unless it only redirects or only holds an outlet. */
export function pageIn(app: AppContext, path: string): Component | undefined {
  if (!SCRIPT_FILE.test(path)) {
    const fix = 'To show it, import it in a component and declare that with defineScreen, or add it to `exclude`.';
    const message = `${basename(path)} is a page that is not JavaScript or TypeScript, so it is not listed.\n${fix}`;
    report(app, 'warning', 'route-not-script', { path, line: 1 }, message);
    return undefined;
  }
  app.evaluator.restart();
  const component = exportedComponent(app, path);
  if (!component || onlyLeaves(component)) return undefined;
  return NAMED_AS_AID.test(path) ? keepingFileId(component) : component;
}

export function onlyLeaves(component: Component): boolean {
  const { file, node } = functionBehind(component)?.site ?? {};
  return file !== undefined && isFunction(node) && LEAVES.test(file.text) && drawsNothing(node, file.text);
}

function drawsNothing(page: Node, text: string): boolean {
  const textOf = ({ start, end }: Node) => text.slice(start, end);
  let draws = false;
  walk(page, (node, parent) => {
    if (node.type === 'JSXElement') {
      const name = textOf(node.openingElement.name);
      draws ||= !DRAWS_NOTHING.test(name);
      return name !== 'Head' && name !== 'title';
    }
    const isChild = parent?.type === 'JSXElement' || parent?.type === 'JSXFragment';
    if (isChild && node.type !== 'JSXClosingFragment' && node.type !== 'JSXOpeningFragment')
      draws ||= /^JSX(Text|ExpressionContainer)$/.test(node.type) && textOf(node).trim() !== '';
    const isResult = parent?.type === 'ReturnStatement' || (parent === page && isFunction(page) && page.body === node);
    if (isResult && !/^(JSX|Block)/.test(node.type))
      draws ||= !/^(null|undefined|(await )?\w*([rR]edirect\w*|notFound)\([^]*)$/.test(textOf(node));
    return node === page || !isFunction(node) || /<\/|\/>/.test(textOf(node));
  });
  return !draws;
}
