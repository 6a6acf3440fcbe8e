import { dirname, resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { keyOf, memberOf, quote } from '../catalog/code.ts';
import { TELEMETRY_NAMES, TELEMETRY_PACKAGES } from '../source/telemetry.ts';
import { walk } from '../source/walk.ts';
import { keepOnly, replace, type Edit } from './edits.ts';
import type { Linker } from './linker.ts';
import { textOf, type ModuleScope, type TopLevel } from './module-scope.ts';
import type { Mount } from './mount.ts';
import { requestOf, type Request } from './requests.ts';

/** Set-up that reports to someone, installs a service worker or handles hot reloading has no place in a story. */
export function isUnwantedEffect(scope: ModuleScope, { node, names, references }: TopLevel, mount: Mount): boolean {
  if (names.length > 0) return false;
  if (scope === mount.scope && mount.renders.some(({ call }) => node.start <= call.start && call.end <= node.end))
    return false;
  const isTelemetry = ({ name }: { name: string }): boolean =>
    TELEMETRY_NAMES.test(name) || TELEMETRY_PACKAGES.test(scope.imports.get(name)?.specifier ?? '');
  return (
    references.some(isTelemetry) || /navigator\.serviceWorker|(module|import\.meta)\.hot/.test(textOf(scope, node))
  );
}

/** Hands the app's tree to the story instead of to a React root. */
export function mountEdits({ roots, renders }: Mount, story: string): Edit[] {
  return [
    ...roots.map((call) => replace(call, story)),
    ...renders.flatMap(({ call, element }) => keepOnly(call, element, `${story}.render(\n  `, '\n)')),
  ];
}

/** Keeps a statement's meaning in its new folder and in a .tsx file. */
export function relocationEdits(linker: Linker, scope: ModuleScope, statement: Node): Edit[] {
  const edits: Edit[] = [];
  walk(statement, (node) => {
    const request = requestOf(linker.graph.sources, scope, node);
    if (request) edits.push(replace(node, () => printRequest(linker, scope, node, request)));
    const [first, second] = node.type === 'NewExpression' ? node.arguments : [];
    if (
      first?.type === 'Literal' &&
      typeof first.value === 'string' &&
      second &&
      textOf(scope, second) === 'import.meta.url'
    ) {
      edits.push(replace(first, quote(linker.specifierOf('', resolve(dirname(scope.file.path), first.value)))));
    }
    if (node.type === 'TSTypeAssertion') edits.push(...keepOnly(node, node.expression));
    const generics = node.type === 'ArrowFunctionExpression' ? node.typeParameters : undefined;
    if (generics && !textOf(scope, generics).includes(','))
      edits.push({ start: generics.end - 1, end: generics.end - 1, text: ',' });
  });
  return edits;
}

function printRequest(linker: Linker, scope: ModuleScope, node: Node, { kind, argument, files }: Request): string {
  const options = node.type === 'CallExpression' && node.arguments[1] ? textOf(scope, node.arguments[1]) : '';
  const option = (name: string): string | undefined => new RegExp(`\\b${name}:\\s*['"]([^'"]+)`).exec(options)?.[1];
  const query = option('query') ?? '';
  const load = (written: string, path: string): string => {
    const namespace = query ? undefined : linker.namespaceOf(path);
    if (namespace === undefined) return `import(${quote(linker.specifierOf(written + query, path))})`;
    // Deferred, since the file's own statements may come further down.
    return `Promise.resolve().then(() => (${namespace}))`;
  };
  const [[written, path] = ['', '']] = files;
  if (kind === 'import') return load(written, path);
  if (kind === 'require') return linker.namespaceOf(path) ?? `require(${quote(linker.specifierOf(written, path))})`;

  const picked = option('import');
  const member = picked === undefined ? '' : memberOf(picked);
  const fields = [...files].flatMap(([key, file]) => {
    if (/\beager:\s*true/.test(options)) {
      const imported = (): string =>
        linker.output.addImport(linker.specifierOf(key + query, file), '*', 'globbed', Infinity);
      return `${keyOf(key)}: (${(query ? undefined : linker.namespaceOf(file)) ?? imported()})${member}`;
    }
    const loader = `() => ${load(key, file)}${member && `.then((module) => module${member})`}`;
    const keys =
      kind === 'template' ? new Set([key, key.replace(/\.\w+$/, ''), key.replace(/\/index\.\w+$/, '')]) : [key];
    return [...keys].map((spelling) => `${keyOf(spelling)}: ${loader}`);
  });
  const table = `({\n${fields.map((field) => `  ${field},\n`).join('')}})`;
  return kind === 'glob' ? table : `${table}[${linker.print(scope, argument)}]()`;
}
