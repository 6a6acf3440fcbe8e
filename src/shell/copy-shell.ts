import type { Node } from 'oxc-parser';
import { REGISTRY_GLOBAL } from '../catalog/hooks.ts';
import { PACKAGE_NAME, RUNTIME_PACKAGE } from '../catalog/model.ts';
import type { DerivedShell } from '../catalog/shell.ts';
import { namesBoundBy } from '../source/references.ts';
import { isFunction } from '../source/syntax.ts';
import { ancestorsOf } from '../source/walk.ts';
import type { AppGraph } from './app-graph.ts';
import { branchEdits } from './branches.ts';
import { isUnwantedEffect, mountEdits, relocationEdits } from './copy-edits.ts';
import { cutTree } from './cut.ts';
import { Linker } from './linker.ts';
import { textOf, type ModuleScope, type TopLevel } from './module-scope.ts';
import type { Mount } from './mount.ts';
import { reachOf, type Reach } from './reach.ts';

/**
 * `app` is the app with a hole for a screen that no route leads to. `routes` is the route table alone, to go inside a
 * configured shell. `providers` is the rest, as a component for the user to edit.
 */
export type Part = 'app' | 'routes' | 'providers';

export interface CopyRequest {
  dir: string;
  /** The folder that the result will lie in. */
  outDir: string;
  graph: AppGraph;
  entry: string;
  mount: Mount;
  part: Part;
  buildsRouteTree: boolean;
}

/** The element that the app renders, and what it leads to. */
export function mountedTree(graph: AppGraph, mount: Mount): { element: Node; reach: Reach } {
  const trees = mount.renders.map(({ element }) => ({ element, reach: reachOf(graph, mount.scope, element) }));
  return trees.find(({ reach }) => reach.replaced) ?? trees.at(-1)!;
}

/** Copies a part of the way from the entry to the screens into one module, for where the entry itself cannot run. */
export function copyShell(request: CopyRequest): Pick<DerivedShell, 'code' | 'extension' | 'inputs' | 'ownScreens'> {
  const { dir, outDir, graph, entry, mount, part, buildsRouteTree } = request;
  const { element, reach } = mountedTree(graph, mount);
  const hasStory = part !== 'providers';

  const hole = (atTop: boolean): string => {
    if (hasStory) return `<${linker.output.addImport(RUNTIME_PACKAGE, 'DirectScreen', 'DirectScreen')} />`;
    return atTop ? '{children}' : `<${linker.output.addImport(RUNTIME_PACKAGE, 'ScreenOutlet', 'ScreenOutlet')} />`;
  };
  const keep = part === 'routes' ? 'inside' : 'outside';
  const at = reach.table ? 'table' : 'screens';
  const cut = cutTree({ graph, at, keep, hole, keepsRouter: hasStory }, mount.scope, element);
  const holdsMount = (scope: ModuleScope, { node }: TopLevel): boolean =>
    scope === mount.scope && [...mount.roots, element].some(({ start, end }) => node.start <= start && end <= node.end);

  const linker: Linker = new Linker(graph, {
    dir,
    outDir,
    entry,
    hasStory,
    reserved: part === 'app' ? [] : namesAround(mount, element),
    sharesContexts: part !== 'app',
    buildsRouteTree: hasStory && buildsRouteTree,
    keepsEffects: (scope) => part !== 'routes' || !(cut.files.has(scope) || scope.file.path === entry),
    drops: (scope, statement) =>
      isUnwantedEffect(scope, statement, mount) || (part !== 'app' && startsApp(scope, statement, mount, holdsMount)),
    editsOf: (scope, { node }) => [
      ...(cut.edits.get(scope) ?? []),
      ...(part === 'app' && scope === mount.scope ? mountEdits(mount, linker.story) : []),
      ...relocationEdits(linker, scope, node),
      ...(part === 'routes' ? branchEdits(graph, scope, node, `${REGISTRY_GLOBAL}.hooks.choose`) : []),
    ],
  });
  for (const scope of [graph.scope(entry), mount.scope]) if (scope) linker.use(scope);
  if (part !== 'routes') includeSetUp(linker, mount.scope, holdsMount);
  const tree = part === 'app' ? '' : linker.print(mount.scope, element);
  const steps = part === 'app' ? [] : stepsBefore(mount, element).map((step) => step(linker));

  const files = [...linker.used].map(({ file }) => file);
  const isTypeScript = files.some(({ path }) => /\.[cm]?tsx?$/.test(path));
  const body = [linker.printFiles(), ...steps].filter(Boolean);
  const main = hasStory ? [printStart(linker, body, tree)] : [...body, printComponent(linker, tree, isTypeScript)];
  const jsxSource = files.flatMap(({ text }) => /\/\*\*?\s*@jsxImportSource\s+\S+\s*\*\//.exec(text) ?? []).slice(0, 1);
  return {
    code: `${[...jsxSource, linker.output.printImports(), ...main].filter(Boolean).join('\n\n')}\n`,
    extension: isTypeScript ? 'tsx' : 'jsx',
    inputs: [...graph.copied].map((path) => linker.pathOf(path)).sort(),
    ownScreens: part === 'routes' ? files.flatMap(({ path }) => graph.screensIn(path).map(({ id }) => id)) : [],
  };
}

/** A statement that mounts or finds the root element, or one that uses such a statement's result. */
function startsApp(
  scope: ModuleScope,
  statement: TopLevel,
  mount: Mount,
  holdsMount: (scope: ModuleScope, statement: TopLevel) => boolean,
): boolean {
  const findsRoot = (other: TopLevel): boolean =>
    mount.scope.statements.includes(other) &&
    /^\w+ \w+[^=]*=\s*document\.(getElementById|querySelector)/.test(textOf(mount.scope, other.node));
  if (holdsMount(scope, statement) || findsRoot(statement)) return true;
  const starters = mount.scope.statements
    .filter((other) => holdsMount(mount.scope, other) || findsRoot(other))
    .flatMap(({ names }) => names);
  return statement.names.length === 0 && statement.references.some(({ name }) => starters.includes(name));
}

/** `const app = initializeApp(config)` is set-up even if nothing reads `app`. */
function includeSetUp(
  linker: Linker,
  scope: ModuleScope,
  holdsMount: (scope: ModuleScope, statement: TopLevel) => boolean,
): void {
  for (const statement of scope.statements) {
    const { node, names } = statement;
    const isCall =
      node.type === 'VariableDeclaration' &&
      node.declarations.some(({ init }) => /^(Call|Await)Expression$/.test(init?.type ?? ''));
    const isRead = scope.statements.some(
      (other) => other !== statement && other.references.some(({ name }) => names.includes(name)),
    );
    if (isCall && !isRead && !holdsMount(scope, statement) && !linker.graph.isShared(scope.file.path)) {
      if (!reachOf(linker.graph, scope, node).replaced) linker.include(scope, statement);
    }
  }
}

/** What an entry does inside its start-up function before it mounts, for the parts that leave that function out. */
function stepsBefore({ scope, roots }: Mount, element: Node): ((linker: Linker) => string)[] {
  const chain = ancestorsOf(scope.file.program, element);
  return chain.flatMap((node, index) => {
    const call = chain[index - 1];
    if (isFunction(node) && call?.type === 'CallExpression' && call.callee.type === 'MemberExpression') {
      const { object, property } = call.callee;
      const target = node.params[0] ? `const ${textOf(scope, node.params[0])} = ` : '';
      return textOf(scope, property) === 'then'
        ? (linker: Linker) => `${target}await ${linker.print(scope, object)};`
        : [];
    }
    const earlier = node.type === 'BlockStatement' ? node.body.filter(({ end }) => end <= element.start) : [];
    const isAboutRoot = (step: Node): boolean =>
      roots.some(({ start }) => step.start <= start && start < step.end) || /\breturn\b/.test(textOf(scope, step));
    return earlier.filter((step) => !isAboutRoot(step)).map((step) => (linker: Linker) => linker.print(scope, step));
  });
}

function namesAround({ scope }: Mount, element: Node): string[] {
  return ancestorsOf(scope.file.program, element)
    .flatMap((node): Node[] => (node.type === 'BlockStatement' ? node.body : isFunction(node) ? node.params : []))
    .flatMap(namesBoundBy);
}

function printStart({ story }: Linker, body: string[], tree: string): string {
  const code = [...body, ...(tree ? [`${story}.render(${tree});`] : [])].join('\n\n');
  return `export default async function start(${story}) {\n  ${indent(code)}\n}`;
}

/** Leaves code alone if a template literal in it spans lines, since spaces would change its value. */
function indent(code: string): string {
  const hasLongTemplate = code.split('\n').some((line) => line.split('`').length % 2 === 0);
  return hasLongTemplate ? code : code.replace(/\n(?=.)/g, '\n  ');
}

function printComponent(linker: Linker, tree: string, isTypeScript: boolean): string {
  const type = isTypeScript ? `: ${linker.output.addImport(PACKAGE_NAME, 'ShellProps', 'ShellProps', -1, true)}` : '';
  const props = tree.includes('{children}') ? `{ children }${type}` : '';
  const name = linker.output.name('the shell', 'Shell');
  return `export default function ${name}(${props}) {\n  return (\n    ${indent(tree)}\n  );\n}`;
}
