import MagicString from 'magic-string';
import type { ImportDeclaration, Node, Program } from 'oxc-parser';
import { memberOf } from '../catalog/code.ts';
import { DEFERRED_EXPORT } from '../catalog/hooks.ts';
import { moduleReferencesIn, namesBoundBy, type Reference } from '../source/references.ts';
import { declarationIn, isCallOf, isFunction, keyNameOf, nameOf, type Range } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

/** When a piece of a declaration first runs. `never` is the component, which the story finds by itself. */
const TIMES = ['import', 'early', 'late', 'never'] as const;
type Time = (typeof TIMES)[number];

const FIELD_TIMES: Record<string, Time> = {
  prepare: 'early',
  network: 'early',
  serverData: 'early',
  render: 'late',
  play: 'late',
};
/** Storybook has these loaded anyway, and test tools must be there before it starts a story. */
const STAYS = /^(storybook|@storybook\/|react(-dom)?(\/|$)|\/@react-refresh)/;

/**
 * Storybook needs a declaration's names and props before any story starts, and the app must not load until the use
 * case's address, storage and clock are in place. So imports that only its functions use are put off.
 */
export function deferImports(source: string, program: Program): string {
  const code = new MagicString(source);
  const imports = program.body.filter((node) => node.type === 'ImportDeclaration');
  const imported = new Set(imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)));
  const statements = program.body.filter((node) => node.type !== 'ImportDeclaration');
  const references = statements.flatMap(moduleReferencesIn);
  const { regions, components } = regionsOf(statements, references, imported);
  const timeOf = (use: Range): Time => timeAt(regions, use);
  const loaders: Partial<Record<Time, string[]>> = {};

  for (const [index, node] of imports.entries()) {
    const members = membersOf(node);
    const uses = references.filter(({ name }) => members.has(name));
    const time = earliest(uses.map(timeOf));
    if (uses.length === 0 || time === 'import' || STAYS.test(node.source.value) || node.attributes.length > 0) continue;
    const module = `__sfImport${index}`;
    code.update(node.start, node.end, source.slice(node.start, node.end).replace(/[^\n]+/g, ''));
    for (const use of uses) {
      const component = components.find(({ start }) => start === use.start);
      if (component) code.update(component.start, component.end, 'undefined');
      else code.update(use.start, use.end, `${use.shorthand ? `${use.name}: ` : ''}${module}${members.get(use.name)}`);
    }
    if (time === 'never') continue;
    code.append(`\nvar ${module};`);
    const specifier = source.slice(node.source.start, node.source.end);
    (loaders[time] ??= []).push(`async () => { ${module} = await import(${specifier}); }`);
  }
  const list = (time: Time): string => `${time}: [${loaders[time]?.join(', ') ?? ''}]`;
  return `${code.toString()}\nexport const ${DEFERRED_EXPORT} = { ${list('early')}, ${list('late')} };`;
}

/** For each local name, how to reach it from the module. */
function membersOf({ specifiers }: ImportDeclaration): Map<string, string> {
  const memberFor = (item: ImportDeclaration['specifiers'][number]): string =>
    item.type === 'ImportNamespaceSpecifier' ? '' : memberOf('imported' in item ? nameOf(item.imported) : 'default');
  return new Map(specifiers.map((item) => [item.local.name, memberFor(item)]));
}

type Region = Range & { time: Time };

function earliest(times: Time[]): Time {
  return TIMES.find((time) => times.includes(time)) ?? 'never';
}

/** A function inside another runs no sooner than that. */
function timeAt(regions: Region[], { start }: Range): Time {
  const around = regions.filter((region) => region.start <= start && start < region.end).map(({ time }) => time);
  return TIMES.findLast((time) => around.includes(time)) ?? 'import';
}

function regionsOf(
  statements: Node[],
  references: Reference[],
  imported: Set<string>,
): { regions: Region[]; components: Range[] } {
  const regions: Region[] = [];
  const components: Range[] = [];
  const add = ({ start, end }: Range, time: Time): void => void regions.push({ start, end, time });
  // A name given to a field, as in `play: fillIn`, makes its function run at that time, but is itself read at once.
  const named: Region[] = [];
  for (const statement of statements) {
    walk(statement, (node) => {
      const [first] = node.type === 'CallExpression' && isCallOf(node, 'defineScreen') ? node.arguments : [];
      if (first && imported.has(rootNameOf(first) ?? '')) {
        components.push(first);
        add(first, 'never');
      }
      const field = node.type === 'Property' ? (keyNameOf(node.key) ?? '') : '';
      const time = Object.hasOwn(FIELD_TIMES, field) ? FIELD_TIMES[field] : undefined;
      if (node.type !== 'Property' || !time) return;
      if (node.value.type === 'Identifier') named.push({ start: node.value.start, end: node.value.end, time });
      for (const callback of callbacksIn(node.value)) add(callback, time);
    });
  }
  // The file's own functions run when their callers do. Each round settles those whose callers are settled.
  let open = statements.filter((node) => node === declarationIn(node)).flatMap(functionsDeclaredBy);
  for (let before = Infinity; open.length < before;) {
    before = open.length;
    open = open.filter(({ name, declaration, body }) => {
      const outside = ({ start }: Range): boolean => start < declaration.start || start >= declaration.end;
      const uses = references.filter((use) => use.name === name && outside(use));
      const time = earliest(uses.map((use) => timeAt([...regions, ...named], use)));
      if (time === 'import') return true;
      add(body, time === 'never' ? 'late' : time);
      return false;
    });
  }
  return { regions, components };
}

/** Functions that are only stored. One passed to a call, as to `map`, may run at once; MSW's resolvers do not. */
function callbacksIn(node: Node | null): Node[] {
  if (isFunction(node)) return [node];
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(callbacksIn);
  if (node?.type === 'Property') return callbacksIn(node.value);
  if (node?.type === 'ObjectExpression') return node.properties.flatMap(callbacksIn);
  const isHandler = node?.type === 'CallExpression' && /^(http|graphql)$/.test(rootNameOf(node.callee) ?? '');
  return isHandler ? node.arguments.filter(isFunction) : [];
}

function rootNameOf(node: Node): string | undefined {
  if (node.type === 'MemberExpression') return node.computed ? undefined : rootNameOf(node.object);
  return node.type === 'Identifier' ? node.name : undefined;
}

function functionsDeclaredBy(node: Node): { name: string; declaration: Range; body: Range }[] {
  const parts = node.type === 'VariableDeclaration' ? node.declarations : [node];
  return parts.flatMap((part) => {
    const [id, body] = part.type === 'VariableDeclarator' ? [part.id, part.init] : [part, part];
    const [name] = namesBoundBy(id);
    return name !== undefined && isFunction(body) ? { name, declaration: part, body } : [];
  });
}
