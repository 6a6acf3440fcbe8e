import type { Node } from 'oxc-parser';
import { memo } from '../memo.ts';
import type { SourceFile } from '../source-file.ts';
import type { Sources } from '../sources.ts';
import type { Module } from './modules.ts';
import type { Field, Site, Value } from './values.ts';

/** What one evaluator shares between all its scopes. */
export interface Run {
  sources: Sources;
  modules: Map<string, Module | undefined>;
  /** The files with a syntax error that it came across. */
  broken: Set<string>;
  /** What calls to package functions give, by name. */
  stubs: Map<string, Value>;
  steps: number;
  depth: number;
  /** The functions being called, outermost first. */
  calls: Node[];
  /** The undecided condition that the running statement hangs on. */
  unsure?: Site;
}

export interface Scope {
  run: Run;
  file: SourceFile;
  parent?: Scope;
  bindings: Map<string, Field>;
  self?: Value;
  /** The variables that statements in reach assign or mutate. */
  changed: ReadonlySet<string>;
}

export const MAX_STEPS = 500_000;

export function childScope(parent: Scope): Scope {
  return {
    run: parent.run,
    file: parent.file,
    self: parent.self,
    changed: parent.changed,
    parent,
    bindings: new Map(),
  };
}

export function siteOf({ file }: Scope, node: Node): Site {
  return { file, node };
}

export function ownerOf(name: string, scope: Scope): Scope | undefined {
  let owner: Scope | undefined = scope;
  while (owner && !owner.bindings.has(name)) owner = owner.parent;
  return owner;
}

/** A class, because there is one for every import and variable, and most are never read. */
class LazyField implements Field {
  private readonly scope: Scope;
  private readonly node: Node;
  private readonly compute: () => Value;
  private state: 'waiting' | 'busy' | 'done' = 'waiting';
  private value: Value;

  constructor(scope: Scope, node: Node, compute: () => Value) {
    this.scope = scope;
    this.node = node;
    this.compute = compute;
  }

  get site(): Site {
    return siteOf(this.scope, this.node);
  }

  read(): Value {
    if (this.state === 'busy') return { kind: 'unknown', site: this.site, cause: 'cycle' };
    if (this.state === 'done') return this.value;
    const { run } = this.scope;
    this.state = 'busy';
    this.value = onCondition(run, undefined, this.compute);
    // What was cut short may well be readable for the next question, which has its own steps.
    this.state = run.steps > MAX_STEPS ? 'waiting' : 'done';
    return this.value;
  }
}

/** Computed on first use, so that only the files that an answer needs are ever parsed. */
export function lazy(scope: Scope, node: Node, compute: () => Value): Field {
  return new LazyField(scope, node, compute);
}

/** As `lazy`, but at once when waiting could let a variable in `node` change first. */
export function deferred(scope: Scope, node: Node, compute: () => Value): Field {
  const field = lazy(scope, node, compute);
  if (mentionsChanged(scope, node)) field.read();
  return field;
}

export function mentionsChanged(scope: Scope, node: Node): boolean {
  return scope.changed.size > 0 && wordsIn(scope, node).some((word) => scope.changed.has(word));
}

const wordsByNode = new WeakMap<Node, string[]>();

export function wordsIn({ file }: Scope, node: Node): string[] {
  return memo(wordsByNode, node, () => [
    ...new Set(file.text.slice(node.start, node.end).match(/[\p{ID_Continue}$]+/gu)),
  ]);
}

export function onCondition<Result>(run: Run, condition: Site | undefined, action: () => Result): Result {
  const before = run.unsure;
  run.unsure = condition;
  const result = action();
  run.unsure = before;
  return result;
}
