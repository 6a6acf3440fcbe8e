import type { CallExpression, Node } from 'oxc-parser';
import type { Sources } from '../source/sources.ts';
import { walk } from '../source/walk.ts';
import { scopeOf, textOf, type ModuleScope } from './module-scope.ts';

/** Where an app hands its tree to React. */
export interface Mount {
  scope: ModuleScope;
  /** Calls of `createRoot`. */
  roots: CallExpression[];
  /** Calls that render, each with the element it is given. */
  renders: { call: CallExpression; element: Node }[];
  rootId?: string;
}

/** Looks in the entry, then in what it imports: an entry may be no more than `import('./bootstrap')`. */
export function findMount(sources: Sources, entry: string): Mount | undefined {
  for (const path of [entry, ...sources.importsOf(entry)]) {
    const file = sources.text(path)?.includes('react-dom') ? sources.readLastGood(path) : undefined;
    const mount = file && mountIn(scopeOf(file));
    if (mount?.renders.length) return mount;
  }
  return undefined;
}

function mountIn(scope: ModuleScope): Mount {
  const rootId = /(?:getElementById\(\s*['"`]|querySelector(?:<\w+>)?\(\s*['"`]#)([\w-]+)/.exec(scope.file.text)?.[1];
  const mount: Mount = { scope, roots: [], renders: [], rootId };
  walk(scope.file.program, (node) => {
    if (node.type !== 'CallExpression') return;
    const name = reactDomFunction(scope, node.callee);
    const isMethod = node.callee.type === 'MemberExpression' && textOf(scope, node.callee.property) === 'render';
    const element = node.arguments[name === 'hydrateRoot' ? 1 : 0];
    if (name === 'createRoot') mount.roots.push(node);
    else if (element && (isMethod || ['render', 'hydrate', 'hydrateRoot'].includes(name ?? ''))) {
      mount.renders.push({ call: node, element });
    }
  });
  return mount;
}

function reactDomFunction(scope: ModuleScope, callee: Node): string | undefined {
  const isMember = callee.type === 'MemberExpression';
  const entry = scope.imports.get(textOf(scope, isMember ? callee.object : callee));
  if (!entry?.specifier.startsWith('react-dom')) return undefined;
  return isMember ? textOf(scope, callee.property) : entry.name;
}
