import type { Node } from 'oxc-parser';
import type { Site, Value } from '../../source/evaluate/values.ts';
import { walk } from '../../source/walk.ts';
import { functionBehind, keepingFileId, type Component } from '../component.ts';
import type { AppContext } from '../context.ts';
import { textOf } from '../wrappers.ts';
import type { FoundRoute } from './adapter.ts';
import { componentsIn, FURNITURE } from './route-content.ts';

const FRAME =
  /Layout|(Shell|Frame|Wrapper|Outlet|Router?|Routes|Root|App|Template|Auth|Gate)$|^(Require|Protected|Private)/;
const NAVIGATION =
  /^(nav|aside|footer)$|(Nav|Nav[bB]ar|Navigation|NavLink|Side[bB]ar|Menu|Tabs?|Tabs?List|Footer|Stepper)$/;
const BODY = /^(table|form|article|dl)$|(Table|List|[dD]ataGrid|Form|Section|Chart|Board|Calendar|Details?|Feed|Map)$/;
const OVERLAY = /<(dialog\b|[\w.]*(Dialog|Drawer|Modal|Sheet|Slide[oO]ver|Offcanvas)(\.Root)?[\s>])|role=["']dialog/;

/** The screens of a route that has children, and none at its own address. */
export function parentScreens(
  app: AppContext,
  rendered: Value,
  route: string,
  at: Site,
  children: Component[],
): FoundRoute[] {
  return componentsIn(app, rendered, at)
    .filter((component) => hasOwnContent(component, children))
    .map((component) => ({ route, component: keepingFileId(component), isParent: true }));
}

/** Whether something is left to see while the outlet is empty. A list that opens drawers has content; a frame has none. */
export function hasOwnContent(parent: Component, children: Component[]): boolean {
  const core = functionBehind(parent);
  if (!core || FRAME.test(parent.name) || FURNITURE.test(parent.name)) return false;
  const { file, node: root } = core.site;
  const source = ({ start, end }: Node) => file.text.slice(start, end);
  const seen = { body: false, text: false, navigation: false, anything: false };
  walk(root, (node) => {
    if (node.type === 'JSXText') seen.text ||= /\p{L}/u.test(node.value);
    if (node.type === 'CallExpression' && source(node.callee).endsWith('.map'))
      seen.body ||= /<\w/.test(source(node)) && !/^(\w*\.)*\w*(tab|link|nav|menu|step|route)/i.test(source(node));
    if (node.type !== 'JSXElement') return true;
    const name = source(node.openingElement.name);
    // A page may well lie inside its tabs.
    const isNavigation = NAVIGATION.test(name.replaceAll('.', ''));
    seen.navigation ||= isNavigation;
    seen.body ||= !isNavigation && BODY.test(name) && name !== 'List';
    seen.text ||= /^h[12]$/.test(name);
    seen.anything ||=
      /^[A-Z]/.test(name) && !/^(Outlet|Navigate|Suspense|Fragment)$/.test(name) && !FURNITURE.test(name);
    return !isNavigation && name !== 'header';
  });
  const overlays = children.filter(isOverlay).length;
  if (overlays > 0 && 2 * overlays >= children.length) return seen.body || seen.text || seen.anything;
  if (seen.navigation) return false;
  return seen.body || (seen.anything && /(List|Details?)(Page|Screen|View)?$/.test(parent.name));
}

/** What it returns first is a dialog. One that a page opens from a button stands deeper. */
function isOverlay(component: Component): boolean {
  const core = functionBehind(component);
  const tops = core ? textOf(core).match(/(\breturn|=>)[\s(]*(<>\s*)?<[^>]*>/g) : undefined;
  return (
    /(Dialog|Drawer|Modal|Sheet)(Route|Page)?$/.test(component.name) || (tops ?? []).some((top) => OVERLAY.test(top))
  );
}
