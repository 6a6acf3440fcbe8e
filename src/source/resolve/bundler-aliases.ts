import { join } from 'node:path';
import type { Node } from 'oxc-parser';
import { readText } from '../encoding.ts';
import { kindOf } from '../listing.ts';
import { parseSource } from '../source-file.ts';
import { keyNameOf } from '../syntax.ts';
import { childrenOf, walk } from '../walk.ts';
import type { Alias } from './tsconfig.ts';

const CONFIG_FILES = ['vite', 'craco', 'webpack', 'rsbuild', 'rspack'].flatMap((tool) =>
  ['ts', 'js', 'mts', 'mjs', 'cjs'].map((extension) => `${tool}.config.${extension}`),
);

/**
 * The `alias` entries of the bundler config in `folder`. Their targets are spelled in many ways (`path.resolve`,
 * `new URL`, templates), which all come down to the strings in them, joined under the config's folder.
 */
export function bundlerAliases(folder: string): Alias[] {
  const path = CONFIG_FILES.map((name) => join(folder, name)).find((file) => kindOf(file) === 'file');
  if (!path) return [];
  const constants = new Map<string, Node>();
  const tables: Node[] = [];
  walk(parseSource(path, readText(path)).program, (node) => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      constants.set(node.id.name, node.init);
    }
    if (node.type === 'Property' && keyNameOf(node.key) === 'alias') tables.push(node.value);
  });

  const stringsIn = (node: Node, seen: Node[] = []): string[] => {
    if (node.type === 'Literal') return typeof node.value === 'string' ? [node.value] : [];
    if (node.type === 'TemplateElement') return [node.value.raw];
    if (node.type === 'MemberExpression') return stringsIn(node.object, seen);
    if (node.type === 'Identifier') {
      const value = constants.get(node.name);
      return value && !seen.includes(value) ? stringsIn(value, [...seen, value]) : [];
    }
    const parts = node.type === 'CallExpression' && node.arguments.length > 0 ? node.arguments : childrenOf(node);
    return parts.toSorted((a, b) => a.start - b.start).flatMap((child) => stringsIn(child, seen));
  };

  const alias = (find: Node | string | undefined, target: Node | undefined): Alias[] => {
    if (!find || !target) return [];
    const replacement = join(folder, ...stringsIn(target));
    const pattern = typeof find === 'string' ? find : find.type === 'Literal' ? find.value : undefined;
    if (pattern instanceof RegExp) return [(name) => (pattern.test(name) ? [name.replace(pattern, replacement)] : [])];
    if (typeof pattern !== 'string') return [];
    const prefix = pattern.replace(/[/$]$/, '');
    return [(name) => (`${name}/`.startsWith(`${prefix}/`) ? [join(replacement, name.slice(prefix.length))] : [])];
  };

  return tables.flatMap((written) => {
    const table = written.type === 'Identifier' ? constants.get(written.name) : written;
    if (table?.type !== 'ArrayExpression') return propertiesOf(table).flatMap(([key, value]) => alias(key, value));
    const entries = table.elements.map((entry) => new Map(propertiesOf(entry)));
    return entries.flatMap((entry) => alias(entry.get('find'), entry.get('replacement')));
  });
}

function propertiesOf(node: Node | null | undefined): [string, Node][] {
  if (node?.type !== 'ObjectExpression') return [];
  return node.properties.flatMap((item) => (item.type === 'Property' ? [[keyNameOf(item.key) ?? '', item.value]] : []));
}
