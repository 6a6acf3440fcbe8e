import { basename } from 'node:path';
import { keyOf, quote } from '../catalog/code.ts';
import { CONTEXT_EXPORT_PREFIX, REGISTRY_GLOBAL } from '../catalog/hooks.ts';
import { RUNTIME_PACKAGE } from '../catalog/model.ts';
import { stemOf } from '../source/file-stem.ts';
import { memo } from '../source/memo.ts';
import { relativePath } from '../source/relative-path.ts';
import type { Range } from '../source/syntax.ts';
import type { AppGraph, Origin } from './app-graph.ts';
import { applyEdits, replace, type Edit } from './edits.ts';
import { evaluationOrder, type EvaluationOrder } from './evaluation-order.ts';
import {
  declarationsOf,
  referencesWithin,
  statementAround,
  textOf,
  UNNAMED_DEFAULT,
  type Import,
  type ModuleScope,
  type TopLevel,
} from './module-scope.ts';
import { Output } from './output.ts';
import { reachOf, screenDeclaredAs } from './reach.ts';
import { isRouteTree } from './router-imports.ts';

export interface LinkOptions {
  dir: string;
  /** The folder of the file being made. */
  outDir: string;
  entry: string;
  /** Whether TanStack's route tree comes from the runtime. */
  buildsRouteTree: boolean;
  /** False for a shell that is copied out: it has no `story`. */
  hasStory: boolean;
  /** Names that the caller declares beside the linked ones. */
  reserved: string[];
  /** Whether a file's statements and imports that are there for their effect are kept. */
  keepsEffects(scope: ModuleScope): boolean;
  /** Whether contexts always come from their files: the two halves of a divided tree must see the same ones. */
  sharesContexts: boolean;
  editsOf(scope: ModuleScope, statement: TopLevel): Edit[];
  drops(scope: ModuleScope, statement: TopLevel): boolean;
}

/** Merges what is needed of the copied files into one body. Printing a name is what pulls its declaration in. */
export class Linker {
  readonly graph: AppGraph;
  readonly output: Output;
  /** The name of the shell function's parameter. */
  readonly story: string;
  /** The files that have a part in the result. */
  readonly used = new Set<ModuleScope>();
  #options: LinkOptions;
  #order: EvaluationOrder;
  #printed = new Map<TopLevel, string | undefined>();
  /** Per file: constants that give an imported value the name that the file knows it by. */
  #aliases = new Map<ModuleScope, string[]>();

  constructor(graph: AppGraph, options: LinkOptions) {
    this.graph = graph;
    this.#options = options;
    this.#order = evaluationOrder(graph, options.entry);
    const { files } = this.#order;
    this.story = files.some(({ file }) => /\bstory\b/.test(file.text)) ? '$story' : 'story';
    this.output = new Output([this.story, 'children', ...options.reserved, ...files.flatMap(globalsOf)]);
  }

  /** Takes a file in, with its effects. */
  use(scope: ModuleScope): void {
    if (this.used.has(scope)) return;
    this.used.add(scope);
    if (!this.#options.keepsEffects(scope)) return;
    for (const { specifier, at } of scope.bareImports) {
      const path = this.graph.sources.resolve(specifier, scope.file.path);
      const copied = path !== undefined && this.graph.copied.has(path) ? this.graph.scope(path) : undefined;
      if (copied) this.use(copied);
      else if (!/pwa-register|wdyr|react-scan/.test(specifier)) {
        this.output.addBareImport(this.specifierOf(specifier, path), this.#order.rankOf(scope, at));
      }
    }
    for (const statement of scope.statements) if (statement.names.length === 0) this.include(scope, statement);
  }

  include(scope: ModuleScope, statement: TopLevel): void {
    if (this.#printed.has(statement) || this.#options.drops(scope, statement)) return;
    this.#printed.set(statement, undefined);
    this.use(scope);
    const code = this.print(scope, statement.node);
    const isUnnamed = statement.names[0] === UNNAMED_DEFAULT;
    const declared = isUnnamed ? `const ${this.#copy(scope, UNNAMED_DEFAULT)} = ${code};` : code;
    // Lines that end without a semicolon may now be followed by one that would continue them.
    const closed =
      declared.endsWith(';') || /^(Function|Class|TS)/.test(statement.node.type) ? declared : `${declared};`;
    this.#printed.set(statement, this.#withScreensMarked(scope, statement, closed));
  }

  print(scope: ModuleScope, range: Range): string {
    const statement = statementAround(scope, range);
    const renames = referencesWithin(scope, range).map((reference) =>
      replace(reference, () => {
        const name = this.#link(scope, reference.name);
        return reference.shorthand && name !== reference.name ? `${reference.name}: ${name}` : name;
      }),
    );
    const edits = statement ? this.#options.editsOf(scope, statement) : [];
    return applyEdits(scope.file.text, range, [...edits, ...renames]);
  }

  /** The body: each file's statements under its name. */
  printFiles(): string {
    const sections = this.#order.files.flatMap((scope) => {
      const statements = scope.statements.flatMap((statement) => this.#printed.get(statement) ?? []);
      const aliases = this.#aliases.get(scope)?.join('\n');
      const parts = [...(aliases ? [aliases] : []), ...statements];
      return parts.length === 0 ? [] : `// ${quote(this.pathOf(scope.file.path)).slice(1, -1)}\n${parts.join('\n\n')}`;
    });
    return sections.join('\n\n');
  }

  pathOf(path: string): string {
    return relativePath(this.#options.dir, path);
  }

  /** Project files are named by relative path, since aliases often hold only for files inside `src`. */
  specifierOf(written: string, path: string | undefined): string {
    if (path === undefined) return written;
    const query = /\?.*$/.exec(written)?.[0] ?? '';
    const target = relativePath(this.#options.outDir, path.replace(/\?.*$/, ''));
    const shown = this.#options.hasStory ? target : target.replace(/(\/index)?\.[jt]sx?$/, '');
    return (/^\.\.(\/|$)/.test(shown) ? shown : `./${shown}`) + query;
  }

  /** An expression for the exports of a copied file. Undefined for any other. */
  namespaceOf(path: string): string | undefined {
    const scope = this.graph.copied.has(path) ? this.graph.scope(path) : undefined;
    if (!scope) return undefined;
    this.use(scope);
    const fields = this.graph.exportsOf(path).flatMap((name) => {
      const entry = { specifier: `./${basename(path)}`, name, isType: false, at: -1 };
      if (this.#isType(this.graph.originOf(path, entry))) return [];
      return `${keyOf(name)}: ${this.#linkImport(scope, entry, name === 'default' ? nameFrom(path) : name, false)}`;
    });
    return `{ ${fields.join(', ')} }`;
  }

  #isType(origin: Origin | undefined): boolean {
    const scope = origin && this.graph.scope(origin.path);
    const local = scope?.exports.get(origin?.name ?? '') ?? '';
    const isTypeOnly = ({ node }: TopLevel): boolean => /^TS(Interface|TypeAlias)/.test(node.type);
    const declarations = scope ? declarationsOf(scope, local) : [];
    return scope?.imports.get(local)?.isType ?? (declarations.length > 0 && declarations.every(isTypeOnly));
  }

  #link(scope: ModuleScope, name: string): string {
    const entry = scope.imports.get(name);
    if (entry) return this.#linkImport(scope, entry, name);
    return declarationsOf(scope, name).length > 0 ? this.#linkOwn(scope, name) : name;
  }

  /** A file that is also loaded as it is keeps its contexts and stores, or screens would see other ones. */
  #linkOwn(scope: ModuleScope, name: string): string {
    const { path } = scope.file;
    const [declaration] = declarationsOf(scope, name);
    const isScreen = screenDeclaredAs(this.graph, { scope, name }) !== undefined;
    if (!declaration || isScreen || this.#printed.has(declaration)) return this.#copy(scope, name);
    const isContext = /=\s*(\w+\.)?createContext\b/.test(textOf(scope, declaration.node));
    if (!this.graph.isShared(path) && !(isContext && this.#options.sharesContexts)) return this.#copy(scope, name);
    const exported =
      [...scope.exports].find(([, local]) => local === name)?.[0] ?? (isContext && CONTEXT_EXPORT_PREFIX + name);
    if (!exported || reachOf(this.graph, scope, declaration.node).replaced) return this.#copy(scope, name);
    const wanted = name === UNNAMED_DEFAULT ? nameFrom(path) : name;
    const isType = this.#isType({ path, name: exported });
    return this.output.addImport(this.specifierOf('', path), exported, wanted, Infinity, isType);
  }

  #copy(scope: ModuleScope, name: string): string {
    const wanted = name === UNNAMED_DEFAULT ? nameFrom(scope.file.path) : name;
    return this.output.name(`${scope.file.path}#${name}`, wanted, () => {
      for (const declaration of declarationsOf(scope, name)) this.include(scope, declaration);
    });
  }

  #linkImport(scope: ModuleScope, entry: Import, local: string, needsName = true): string {
    const importer = scope.file.path;
    if (this.#options.buildsRouteTree && isRouteTree(entry.specifier)) {
      return this.output.addImport(RUNTIME_PACKAGE, 'routeTree', local);
    }
    const origin = this.graph.originOf(importer, entry);
    const value = origin && this.#valueOf(origin, local, entry.isType);
    if (value === undefined) {
      const specifier = this.specifierOf(entry.specifier, origin?.path);
      const isType = entry.isType || (origin !== undefined && this.graph.isSlot(origin.path) && this.#isType(origin));
      return this.output.addImport(
        specifier,
        origin?.name ?? entry.name,
        local,
        this.#order.rankOf(scope, entry.at),
        isType,
      );
    }
    // Another name could be shadowed in this file, or lack the capital letter that JSX needs.
    const fits =
      /^\w+$/.test(value) && /^[a-z]/.test(value) === /^[a-z]/.test(local) && !scope.file.text.includes(value);
    if (!needsName || value === local || fits) return value;
    return this.output.name(`${importer}#${local}`, local, (name) => {
      memo(this.#aliases, scope, () => []).push(`const ${name} = ${value};`);
    });
  }

  /** Undefined when an ordinary import will do. */
  #valueOf(origin: Origin, local: string, isType: boolean): string | undefined {
    const { path, name } = origin;
    if (name === '*') return isType ? undefined : this.namespaceOf(path);
    const scope = this.graph.copied.has(path) ? this.graph.scope(path) : undefined;
    const own = scope?.exports.get(name);
    if (!scope || own === undefined) return undefined;
    const passedOn = scope.imports.get(own);
    return passedOn ? this.#linkImport(scope, passedOn, local) : this.#linkOwn(scope, own);
  }

  /** A screen that is declared in a copied file gets its slot there. */
  #withScreensMarked(scope: ModuleScope, statement: TopLevel, code: string): string {
    const marks = statement.names.flatMap((name) => {
      const id = this.#options.hasStory ? screenDeclaredAs(this.graph, { scope, name }) : undefined;
      const local = id === undefined ? '' : this.#copy(scope, name);
      return id === undefined ? [] : `${local} = ${REGISTRY_GLOBAL}.hooks.screen(${quote(id)}, ${local});`;
    });
    if (marks.length === 0) return code;
    if (statement.node.type !== 'FunctionDeclaration' || statement.names[0] === UNNAMED_DEFAULT) {
      return [code.replace(/^const\b/, 'let'), ...marks].join('\n');
    }
    // A function is hoisted, and may be used above its declaration.
    memo(this.#aliases, scope, () => []).push(...marks);
    return code;
  }
}

function globalsOf(scope: ModuleScope): string[] {
  const own = new Set([...scope.imports.keys(), ...scope.statements.flatMap(({ names }) => names)]);
  return scope.statements
    .flatMap(({ references }) => references.map(({ name }) => name))
    .filter((name) => !own.has(name));
}

function nameFrom(path: string): string {
  const words = stemOf(path)
    .replace(/\..*$/, '')
    .match(/[A-Za-z][A-Za-z0-9]*/g) ?? ['Module'];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
