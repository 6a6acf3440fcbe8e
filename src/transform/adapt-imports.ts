import type MagicString from 'magic-string';
import type { ImportDeclaration, Node, Program } from 'oxc-parser';
import { quote } from '../catalog/code.ts';
import { moduleReferencesIn } from '../source/references.ts';
import { calleeName, nameOf, type Range } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

const ADAPT = '__sfAdapt';

/** By package, the exports that the runtime adapts in a story; see `Hooks.adapt`. */
const ROUTERS: [from: RegExp, names: RegExp, prefix?: string][] = [
  [
    /^react-router(-dom)?$/,
    /^((Browser|Hash|Memory|unstable_History)?Router|create(Browser|Hash|Memory)Router|Routes|Switch|useRoutes)$/,
  ],
  [/^@tanstack\/react-router$/, /^(createRouter|createMemoryHistory)$/],
  [/^wouter$/, /^(Router|Switch)$/, 'wouter.'],
  [/^history$/, /^createMemoryHistory$/],
];
const ROOTS: (typeof ROUTERS)[number] = [/^react-dom(\/client)?$/, /^(createRoot|hydrateRoot|render|hydrate)$/];
const STARTS_APP = /^(create|hydrate|render)/;

export const MAY_NEED_ADAPTING = /Router|Routes|Switch|createMemoryHistory|react-dom/;

/** Lets the runtime see the router and the root that an app makes. Returns the places where it makes them. */
export function adaptImports(program: Program, code: MagicString, mounts: boolean): Range[] {
  const starts: Range[] = [];
  let isUsed = false;
  for (const [index, declaration] of program.body.entries()) {
    if (declaration.type !== 'ImportDeclaration') continue;
    const [, names, prefix = ''] =
      [...ROUTERS, ...(mounts ? [ROOTS] : [])].find(([from]) => from.test(declaration.source.value)) ?? [];
    const uses = names ? usesOf(program, declaration).filter(({ name }) => names.test(name)) : [];
    if (uses.length === 0) continue;
    const library = names === ROOTS[1] ? 'undefined' : `__sfLibrary${index}`;
    if (library !== 'undefined') code.append(`\nimport * as ${library} from ${quote(declaration.source.value)};`);
    for (const { name, start, end, shorthand } of uses) {
      const written = code.original.slice(start, end);
      code.update(
        start,
        end,
        `${shorthand ? `${written}: ` : ''}${ADAPT}(${quote(prefix + name)}, ${written}, ${library})`,
      );
      if (STARTS_APP.test(name)) starts.push({ start, end });
    }
    isUsed = true;
  }
  if (isUsed) {
    code.append(
      `\nfunction ${ADAPT}(name, real, library) { return __sfRegistry?.hooks?.adapt(name, real, library) ?? real; }`,
    );
  }
  return starts;
}

/** Each use of the package's exports, by name or as a member of the whole. */
function usesOf(program: Program, { specifiers }: ImportDeclaration): (Range & { name: string; shorthand: boolean })[] {
  const imported = new Map(
    specifiers.map((item) => [item.local.name, 'imported' in item ? nameOf(item.imported) : '*']),
  );
  const passesOn = (node: Node): boolean =>
    node.type === 'ImportDeclaration' || (node.type === 'ExportNamedDeclaration' && !node.declaration);
  return program.body
    .filter((node) => !passesOn(node))
    .flatMap((statement) => {
      const references = moduleReferencesIn(statement).filter(({ name }) => imported.has(name));
      const wholes = new Set(references.filter(({ name }) => imported.get(name) === '*').map(({ start }) => start));
      const uses = references.map((reference) => ({ ...reference, name: imported.get(reference.name) ?? '' }));
      if (wholes.size === 0) return uses;
      walk(statement, (node) => {
        if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier' || !wholes.has(node.start)) return;
        uses.push({ start: node.start, end: node.end, name: calleeName(node) ?? '', shorthand: false });
      });
      return uses;
    });
}
