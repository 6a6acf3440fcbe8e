import { visitorKeys, type Node } from 'oxc-parser';

export function childrenOf(node: Node): Node[] {
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  const children: Node[] = [];
  for (const key of visitorKeys[node.type] ?? []) {
    const field = fields[key];
    if (!Array.isArray(field)) {
      if (field) children.push(field);
    } else for (const child of field) if (child) children.push(child);
  }
  return children;
}

/** Visits `root` and all below it in source order. Returning false skips a node's children. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => boolean | void, parent?: Node): void {
  // A stack of its own, because a long `a + b + …` chain is deeper than the call stack.
  const pending: [Node, Node | undefined][] = [[root, parent]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node] = next;
    if (visit(node, next[1]) === false) continue;
    for (const child of childrenOf(node).reverse()) pending.push([child, node]);
  }
}

/** The nodes from `root` down to the parent of `target`. */
export function ancestorsOf(root: Node, target: Node): Node[] {
  const chain: Node[] = [];
  let node: Node | undefined = root;
  while (node && node !== target) {
    chain.push(node);
    node = childrenOf(node).find((child) => child.start <= target.start && target.end <= child.end);
  }
  return chain;
}
