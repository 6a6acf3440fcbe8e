import { visitorKeys, type Node } from 'oxc-parser';

export function childrenOf(node: Node): Node[] {
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  return (visitorKeys[node.type] ?? []).flatMap((key) => fields[key] ?? []).filter((child) => child !== null);
}

/** Visits `root` and all below it in source order. Returning false skips a node's children. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => boolean | void, parent?: Node): void {
  if (visit(root, parent) === false) return;
  for (const child of childrenOf(root)) walk(child, visit, root);
}
