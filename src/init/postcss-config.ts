import MagicString from 'magic-string';
import type { ArrayExpression, Node } from 'oxc-parser';
import { parseSource } from '../source/source-file.ts';
import { keyNameOf } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

export const POSTCSS_CONFIG = /^(postcss\.config\.[cm]?[jt]s|\.postcssrc\.([cm]?js|json))$/;

/**
 * Next.js takes PostCSS plugins as a list of names, which Vite refuses. Both take them as an object. Gives the text
 * with that change, the same text if it needs none, and undefined if the list holds more than names and options.
 */
export function withPluginsAsObject(file: string, text: string): string | undefined {
  const before = file.endsWith('.json') ? 'export default ' : '';
  const code = new MagicString(before + text);
  const lists: ArrayExpression[] = [];
  walk(parseSource('config.ts', code.original).program, (node) => {
    const [key, value] =
      node.type === 'Property'
        ? [node.key, node.value]
        : node.type === 'VariableDeclarator'
          ? [node.id, node.init]
          : [];
    if (key && keyNameOf(key) === 'plugins' && value?.type === 'ArrayExpression') lists.push(value);
    // A plugin's own options may have plugins.
    return !lists.includes(node as ArrayExpression);
  });
  for (const list of lists.filter(({ elements }) => elements.some(holdsName))) {
    if (text.includes('\uFFFD')) return undefined;
    for (const entry of list.elements) {
      const [name, options, ...more] = entry?.type === 'ArrayExpression' ? entry.elements : [entry];
      if (!entry || !isName(name) || more.length > 0) return undefined;
      const value = options ? code.slice(options.start, options.end) : '{}';
      code.update(entry.start, entry.end, `${code.slice(name.start, name.end)}: ${value}`);
    }
    const space = code.slice(list.start, list.end).includes('\n') ? '' : ' ';
    code.update(list.start, list.start + 1, `{${space}`).update(list.end - 1, list.end, `${space}}`);
  }
  return code.toString().slice(before.length);
}

function isName(node: Node | null | undefined): node is Node {
  return node?.type === 'Literal' && typeof node.value === 'string';
}

function holdsName(node: Node | null): boolean {
  if (node?.type === 'ArrayExpression') return holdsName(node.elements[0] ?? null);
  if (node?.type === 'SpreadElement') return holdsName(node.argument);
  if (node?.type === 'ConditionalExpression') return holdsName(node.consequent) || holdsName(node.alternate);
  return node?.type === 'LogicalExpression' ? holdsName(node.right) : isName(node);
}
