import { fileURLToPath } from 'node:url';
import MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import type { Plugin } from 'vite';
import { isGeneratedPath, quote } from '../catalog/code.ts';
import { PROBES_VARIABLE, TRIAL_GLOBAL } from '../catalog/trial.ts';
import { moduleReferencesIn } from '../source/references.ts';
import { relativePath } from '../source/relative-path.ts';
import { atomsOf, branchesIn, linesOf, namesIn } from '../source/rendering/branches.ts';
import { parseSource } from '../source/source-file.ts';
import { isFunction } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import type { Project } from './project.ts';
import { codePathOf, isAppModule } from './transform-module.ts';

export function wantsProbes(): boolean {
  return Boolean(process.env[PROBES_VARIABLE]);
}

/** It needs the source's own JSX and lines, so it comes after the server's code is cut and before any compiler. */
export function probePlugins(project: Project): Plugin[] {
  const transform = (source: string, id: string) => {
    const code = probeModule(project, source, codePathOf(id) ?? '');
    return code === undefined ? undefined : { code, map: null };
  };
  return wantsProbes() ? [{ name: 'screen-factory:probes', enforce: 'pre', transform }] : [];
}

/** The same for webpack. Of the `pre` rules the first runs last. */
export function probeRules(project: Project): object[] {
  const loader = fileURLToPath(new URL('server/webpack-loader.js', import.meta.url));
  const options = { transform: (source: string, path: string) => probeModule(project, source, path) };
  return wantsProbes()
    ? [{ test: /\.m?[jt]sx?$/, exclude: /node_modules/, enforce: 'pre', use: [{ loader, options }] }]
    : [];
}

function probeModule({ dir }: Project, source: string, path: string): string | undefined {
  return isAppModule(path) && !isGeneratedPath(path) ? addProbes(source, relativePath(dir, path)) : undefined;
}

/** Has a module tell `explore` what its branches draw, which conditions it asks, and where it reads from nothing. */
export function addProbes(source: string, file: string): string | undefined {
  const { program, error } = parseSource(file, source);
  if (error) return undefined;
  const lineAt = linesOf(source);
  const branches = branchesIn(program, source);
  const atoms = new Set(branches.flatMap(({ path }) => path.flatMap(({ test }) => atomsOf(test))));
  const wraps: (readonly [Node, string, string])[] = [
    ...branches.flatMap(({ id, drawn }) => drawn.map((node) => [node, '__sfShows', id] as const)),
    ...[...atoms].map((node) => [node, '__sfAsks', [lineAt(node.start), ...namesIn(node)].join(' ')] as const),
    ...objectsRead(program).map((node) => [node, '__sfReads', String(lineAt(node.end))] as const),
  ];
  const code = new MagicString(source);
  // From the inside out. A comma's brackets are not part of its node.
  for (const [node, probe, id] of wraps.sort(([a], [b]) => a.end - a.start - (b.end - b.start))) {
    if (node.type !== 'SequenceExpression')
      code.prependRight(node.start, `${probe}(${quote(id)}, `).appendLeft(node.end, ')');
  }
  if (!code.hasChanged()) return undefined;
  const tell = (probe: string, rest = '') =>
    `globalThis.${TRIAL_GLOBAL}?.${probe}?.(${quote(`${file}:`)} + id${rest});`;
  return `${code.toString()}
function __sfShows(id, value) { ${tell('shows', ', value')} return value; }
function __sfAsks(id, value) { ${tell('asks')} return value; }
function __sfReads(id, value) { if (value === null || value === undefined) ${tell('trips')} return value; }
`;
}

/** The `a.b` of each `a.b.c` that starts at a function's own variable. Bundlers and our hooks look for the others. */
function objectsRead(program: Program): Node[] {
  const outer = new Set(program.body.flatMap(moduleReferencesIn).map(({ start }) => start));
  const isLocal = (node: Node): boolean => {
    if (node.type === 'MemberExpression') return isLocal(node.object);
    if (node.type === 'TSNonNullExpression') return isLocal(node.expression);
    return node.type === 'ThisExpression' || (node.type === 'Identifier' && !outer.has(node.start));
  };
  const objects: Node[] = [];
  walk(program, (root) => {
    if (!isFunction(root)) return true;
    walk(root, (node, parent) => {
      // A call in either would change what they mean.
      if (node.type === 'ChainExpression' || (parent?.type === 'NewExpression' && parent.callee === node)) return false;
      if (node.type === 'MemberExpression' && node.object.type !== 'ThisExpression' && isLocal(node.object))
        objects.push(node.object);
      return (
        !/^(Decorator|TS(Type[A-Z]\w+|Interface\w+|ClassImplements))$/.test(node.type) ||
        node.type === 'TSTypeAssertion'
      );
    });
    return false;
  });
  return objects;
}
