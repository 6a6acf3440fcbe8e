import { resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { PACKAGE_NAME, RUNTIME_PACKAGE, type App } from '../catalog/model.ts';
import type { DerivedShell, ShellScreen } from '../catalog/shell.ts';
import { namesBoundBy } from '../source/references.ts';
import type { Sources } from '../source/sources.ts';
import { isFunction } from '../source/syntax.ts';
import { ancestorsOf } from '../source/walk.ts';
import { AppGraph } from './app-graph.ts';
import { branchEdits, isUnwantedEffect, mountEdits, relocationEdits } from './copy-edits.ts';
import { cutTree, type Cut } from './cut.ts';
import { Linker } from './linker.ts';
import { textOf, type ModuleScope, type TopLevel } from './module-scope.ts';
import { findMount, type Mount } from './mount.ts';
import { reachOf } from './reach.ts';

export interface ShellRequest {
  dir: string;
  sources: Sources;
  app: App;
  screens: ShellScreen[];
  /** The folder that the result will lie in. */
  outDir: string;
  /**
   * `app` is all that lies between the entry and the screens. `routes` is the route table alone, to go inside a
   * configured shell. `providers` is the rest, as a component for the user to edit.
   */
  part: 'app' | 'routes' | 'providers';
}

/** Undefined when the app has no entry that mounts React. */
export function deriveShell({ dir, sources, app, screens, outDir, part }: ShellRequest): DerivedShell | undefined {
  const entry = app.entry === undefined ? undefined : resolve(dir, app.entry);
  const mount = entry === undefined ? undefined : findMount(sources, entry);
  if (entry === undefined || !mount) return undefined;
  const graph = new AppGraph(sources, dir, screens, [...new Set([entry, mount.scope.file.path])]);
  const reaches = mount.renders.map((render) => ({ ...render, reach: reachOf(graph, mount.scope, render.element) }));
  const { element, reach } = reaches.find((render) => render.reach.replaced) ?? reaches.at(-1)!;
  const rootRoute = screens.find(({ routing }) => routing?.router === 'tanstack-file')?.routing?.chain?.[0]?.file;
  const hasStory = part !== 'providers';
  const hasTable = reach.table && screens.some(({ routes }) => routes.length > 0);
  const common = { rootId: mount.rootId, usesDeclarations: graph.isImportedBack };
  if (part === 'routes' && !hasTable) return { ...common, inputs: [], ownScreens: [] };

  const hole = (atTop: boolean): string => {
    if (hasStory) return `<${linker.story}.Screen />`;
    return atTop ? '{children}' : `<${linker.output.addImport(RUNTIME_PACKAGE, 'ScreenOutlet', 'ScreenOutlet')} />`;
  };
  const keep = part === 'routes' ? 'inside' : 'outside';
  const cut: Cut =
    part === 'app' && hasTable
      ? { edits: new Map(), files: new Set() }
      : cutTree(
          { graph, at: reach.table ? 'table' : 'screens', keep, hole, keepsRouter: hasStory },
          mount.scope,
          element,
        );
  const holdsMount = (scope: ModuleScope, { node }: TopLevel): boolean =>
    scope === mount.scope && [...mount.roots, element].some(({ start, end }) => node.start <= start && end <= node.end);

  const linker: Linker = new Linker(graph, {
    dir,
    outDir,
    entry,
    hasStory,
    reserved: part === 'app' ? [] : namesAround(mount, element),
    sharesContexts: part !== 'app',
    rootRoute: rootRoute && resolve(dir, rootRoute),
    keepsEffects: (scope) => part !== 'routes' || !(cut.files.has(scope) || scope.file.path === entry),
    drops: (scope, statement) =>
      isUnwantedEffect(scope, statement, mount) || (part !== 'app' && startsApp(scope, statement, mount, holdsMount)),
    editsOf: (scope, { node }) => [
      ...(cut.edits.get(scope) ?? []),
      ...(part === 'app' && scope === mount.scope ? mountEdits(mount, linker.story) : []),
      ...relocationEdits(linker, scope, node),
      ...(hasStory && hasTable ? branchEdits(linker, scope, node) : []),
    ],
  });
  for (const scope of [graph.scope(entry), mount.scope]) if (scope) linker.use(scope);
  if (part !== 'routes') includeSetUp(linker, mount.scope, holdsMount);
  const tree = part === 'app' ? '' : linker.print(mount.scope, element);
  const steps = part === 'app' ? [] : stepsBefore(mount, element).map((step) => step(linker));

  const files = [...linker.used].map(({ file }) => file);
  const isTypeScript = files.some(({ path }) => /\.[cm]?tsx?$/.test(path));
  const body = [linker.standIns.print(), linker.printFiles(), ...steps].filter(Boolean);
  const main = hasStory ? [printStart(linker, body, tree)] : [...body, printComponent(linker, tree, isTypeScript)];
  const jsxSource = files.flatMap(({ text }) => /\/\*\*?\s*@jsxImportSource\s+\S+\s*\*\//.exec(text) ?? []).slice(0, 1);
  return {
    code: `${[...jsxSource, linker.output.printImports(), ...main].filter(Boolean).join('\n\n')}\n`,
    extension: isTypeScript ? 'tsx' : 'jsx',
    inputs: [...graph.copied].map((path) => linker.pathOf(path)).sort(),
    ownScreens: hasStory && hasTable ? files.flatMap(({ path }) => graph.screensIn(path).map(({ id }) => id)) : [],
    ...common,
    reactRouter: reach.table && app.routers.includes('react-router') ? linker.standIns.reactRouterPackage : undefined,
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
