import type { Node } from 'oxc-parser';
import type { SourceFile } from '../source-file.ts';
import type { Sources } from '../sources.ts';
import { isClassNode, isFunction } from '../syntax.ts';
import { ancestorsOf } from '../walk.ts';
import { changedBy } from './changes.ts';
import { declare } from './declarations.ts';
import { evaluate } from './expressions.ts';
import { call, callMethod, enterFunction, functionOf, instanceOf } from './functions.ts';
import { member } from './members.ts';
import { exportOf, moduleAt, openModule } from './modules.ts';
import { childScope, MAX_STEPS, siteOf, type Run, type Scope } from './scope.ts';
import { execute } from './statements.ts';
import type { Field, FunctionValue, Site, Unknown, Value } from './values.ts';

/**
 * Works out what expressions are without running the app: it follows constants, imports and the project's own
 * functions, takes both ways at a condition that it cannot decide, and says `unknown` for the rest.
 * It remembers what it has found, so it serves one state of the files.
 */
export interface Evaluator {
  /** The value of any expression in a file. The parameters of the functions around it are unknown. */
  evaluate(site: Site): Value;
  /** Undefined when the file has no such export. */
  exportOf(path: string, name: string): Value;
  /** What the file itself exports, without its `export *`. */
  ownExports(path: string): ReadonlyMap<string, Field>;
  /** The file's top-level variables, exported or not. */
  variables(path: string): ReadonlyMap<string, Field>;
  member(value: Value, key: string, site: Site): Value;
  call(callee: Value, args: Value[], site: Site): Value;
  /** What a function or class component returns for these props. */
  render(component: FunctionValue, props: Value): Value;
  /** What calls to package functions give, by name, such as a router's hooks. */
  stubs: Map<string, Value>;
  /** The files with a syntax error that it came across. It reads their last good version, if there is one. */
  broken: ReadonlySet<string>;
  /** Starts a new question, with all its steps to spend. */
  restart(): void;
  isExhausted(): boolean;
}

export function openEvaluator(sources: Sources): Evaluator {
  const run: Run = { sources, modules: new Map(), broken: new Set(), stubs: new Map(), steps: 0, depth: 0, calls: [] };
  const moduleScope = (file: SourceFile): Scope => {
    const scope = moduleAt(file.path, run)?.scope;
    return scope?.file === file ? scope : openModule(file, run).scope;
  };
  return {
    evaluate: ({ file, node }) => evaluate(node, ancestorsOf(file.program, node).reduce(enter, moduleScope(file))),
    exportOf(path, name) {
      const file = sources.readLastGood(path);
      return file && exportOf(path, name, { file, node: file.program }, run);
    },
    ownExports: (path) => moduleAt(path, run)?.exports ?? new Map(),
    variables: (path) => moduleAt(path, run)?.scope.bindings ?? new Map(),
    member: (value, key, site) => member(value, key, site, run),
    call: (callee, args, site) => call(callee, args, site, moduleScope(site.file)),
    render(component, props) {
      const { site, scope } = component;
      if (!isClassNode(site.node)) return call(component, [props], site, scope);
      return callMethod(instanceOf(component, props), 'render', [], site, scope);
    },
    stubs: run.stubs,
    broken: run.broken,
    restart() {
      Object.assign(run, { steps: 0, depth: 0, calls: [], unsure: undefined });
    },
    isExhausted: () => run.steps > MAX_STEPS,
  };
}

function enter(outer: Scope, node: Node, index: number, ancestors: Node[]): Scope {
  const parameter: Unknown = { kind: 'unknown', site: siteOf(outer, node), cause: 'parameter' };
  if (isClassNode(node)) return { ...childScope(outer), self: instanceOf(functionOf(node, outer), parameter) };
  if (isFunction(node)) {
    const scope = enterFunction(node, outer, (at) => ({ ...parameter, site: siteOf(outer, node.params[at] ?? node) }));
    if (node.body?.type === 'BlockStatement' && changedBy(node).length > 0) execute(node.body.body, scope, []);
    return scope;
  }
  const parent = ancestors[index - 1];
  if (node.type !== 'BlockStatement' || (parent && isFunction(parent))) return outer;
  const scope = childScope(outer);
  declare(node.body, scope);
  return scope;
}
