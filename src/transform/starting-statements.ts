import type { Node, Program } from 'oxc-parser';
import { moduleReferencesIn, namesBoundBy } from '../source/references.ts';
import { awaitsAtTop, declarationIn, type Range } from '../source/syntax.ts';

export interface Starts {
  /** Where the module makes a router or a React root. */
  starts: Range[];
  /** It is the entry, whose awaits are part of the app's start. */
  mounts: boolean;
}

/**
 * Tells the top-level code that starts the app from the rest. When a page is used again, the rest runs before a use
 * case's `prepare`, and this after it: a data router calls its loaders as soon as it is made.
 */
export function startingTestFor({ body }: Program, { starts, mounts }: Starts): (node: Node) => boolean {
  if (starts.length === 0 && !mounts) return () => false;
  const names = new Set<string>();
  const startsApp = (node: Node): boolean =>
    starts.some(({ start }) => node.start <= start && start < node.end) ||
    (mounts && awaitsAtTop(node)) ||
    moduleReferencesIn(node).some(({ name }) => names.has(name));
  const imported = body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []));
  for (const { local } of imported)
    if (/^(create|get)?\w*[rR]outer$/.test(local.name) && /^[a-z]/.test(local.name)) names.add(local.name);

  const declarations = body.map(declarationIn).filter((node) => node.type.endsWith('Declaration'));
  for (let before = -1; names.size > before;) {
    before = names.size;
    for (const node of declarations)
      if (node.type !== 'ImportDeclaration' && startsApp(node)) for (const name of namesBoundBy(node)) names.add(name);
  }
  return startsApp;
}
