import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { fileOf, nameOf, walk } from '../code/syntax.ts';
import { RESPONSE, unwrapped, type Flow, type Value } from './flow.ts';

/** What a route's loader returns comes out of `useLoaderData` in the given file. A `Response` is read on the way. */
export function passToLoaderData(flow: Flow, file: string, value: Value): void {
  const data = { ...(value.wraps[0] === RESPONSE ? unwrapped(value) : value), frames: [] };
  for (const call of flow.code.callsNamed('useLoaderData')) if (fileOf(call) === file) flow.at(call, data);
}

/** `route` has the loader beside the route's element or component. */
export function passToRoute(flow: Flow, route: Node, value: Value): void {
  for (const key of ['element', 'Component', 'component']) {
    const content = flow.origins.member({ node: route, frames: [] }, key)?.node;
    if (!content) continue;
    const files = new Set([fileOf(content)]);
    walk(content, (node) => {
      const component =
        ast.isJsxOpeningLikeElement(node) &&
        /^[A-Z]/.test(nameOf(node.tagName)) &&
        flow.origins.functionOf({ node: node.tagName, frames: [] });
      if (component) files.add(fileOf(component.fn));
      return !ast.isBlock(node);
    });
    for (const file of files) passToLoaderData(flow, file, value);
  }
}
