import type { Node } from 'oxc-parser';
import { parseJson } from '../json.ts';
import { memo } from '../memo.ts';
import type { SourceFile } from '../source-file.ts';
import { importedNameOf, nameOf } from '../syntax.ts';
import { changedBy, isDeclaration, laterChanges } from './changes.ts';
import { declare, declaredNames } from './declarations.ts';
import { evaluate, lookUp } from './expressions.ts';
import { member } from './members.ts';
import { lazy, mentionsChanged, onCondition, siteOf, type Run, type Scope } from './scope.ts';
import { execute } from './statements.ts';
import {
  either,
  fromData,
  is,
  known,
  objectOf,
  unknown,
  type Field,
  type ObjectValue,
  type Site,
  type Value,
} from './values.ts';

export interface Module {
  scope: Scope;
  exports: Map<string, Field>;
  /** The modules of its `export *`. */
  stars: Field[];
}

export function importModule(specifier: Value, site: Site, { sources }: Run): Value {
  if (typeof specifier !== 'string') return unknown(site, specifier);
  const path = sources.resolve(specifier, site.file.path);
  if (path) return { kind: 'module', site, path };
  return /^(\.|[@~]?\/|#)/.test(specifier)
    ? { kind: 'unknown', site, cause: 'not-found' }
    : { kind: 'external', site, from: specifier, path: [] };
}

export function moduleAt(path: string, run: Run): Module | undefined {
  if (run.modules.has(path)) return run.modules.get(path);
  const file = run.sources.readLastGood(path);
  if (run.sources.read(path)?.error) run.broken.add(path);
  const module = file && !file.error ? openModule(file, run) : undefined;
  run.modules.set(path, module);
  if (module) settle(module.scope);
  return module;
}

export function openModule(file: SourceFile, run: Run): Module {
  const scope: Scope = { run, file, bindings: new Map(), changed: new Set() };
  const module: Module = { scope, exports: new Map(), stars: [] };
  const imported = (source: Node & { value: string }, node: Node, name: string | undefined) =>
    lazy(scope, node, () => {
      const target = importModule(source.value, siteOf(scope, source), run);
      return name === undefined ? target : member(target, name, siteOf(scope, node), run);
    });
  const local = (name: string, node: Node): Field => ({
    site: siteOf(scope, node),
    read: () => lookUp(name, node, scope),
  });
  declare(file.program.body, scope);
  for (const node of file.program.body) {
    if (node.type === 'ImportDeclaration' && node.importKind !== 'type') {
      for (const item of node.specifiers) {
        scope.bindings.set(item.local.name, imported(node.source, item, importedNameOf(item)));
      }
    } else if (node.type === 'ExportAllDeclaration' && node.exportKind !== 'type') {
      if (node.exported) module.exports.set(nameOf(node.exported), imported(node.source, node, undefined));
      else module.stars.push(imported(node.source, node, undefined));
    } else if (node.type === 'ExportDefaultDeclaration') {
      const [name] = declaredNames(node.declaration);
      module.exports.set(
        'default',
        name ? local(name, node) : lazy(scope, node, () => evaluate(node.declaration, scope)),
      );
    } else if (node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type') {
      for (const name of node.declaration ? declaredNames(node.declaration) : [])
        module.exports.set(name, local(name, node));
      for (const item of node.specifiers.filter(({ exportKind }) => exportKind !== 'type')) {
        const name = nameOf(item.local);
        module.exports.set(nameOf(item.exported), node.source ? imported(node.source, item, name) : local(name, item));
      }
    }
  }
  return module;
}

/** Runs the top-level statements that change the module's variables, such as `Wizard.Step3 = Step3`. */
function settle(scope: Scope): void {
  const { body } = scope.file.program;
  const isOwn = (name: string) => scope.bindings.get(name)?.site.node.type.startsWith('Import') === false;
  scope.changed = new Set(
    body
      .filter((node) => !isDeclaration(node))
      .flatMap(changedBy)
      .filter(isOwn),
  );
  for (const [name, field] of scope.bindings) {
    if (field.site.node.type === 'VariableDeclarator')
      scope.bindings.set(
        name,
        lazy(scope, field.site.node, () => doubt(name, field, scope)),
      );
  }
  if (scope.changed.size === 0) return;
  const statements = body.filter((node) => !node.type.startsWith('Import') && mentionsChanged(scope, node));
  onCondition(scope.run, undefined, () => execute(statements, scope, []));
  scope.changed = new Set();
}

/** A variable that the module's functions change, such as a signed-in flag, may hold more than it starts with. */
function doubt(name: string, field: Field, scope: Scope): Value {
  const value = field.read();
  if (is(value, 'function') || is(value, 'call')) return value;
  for (const { node, variable, property } of laterChanges(scope.file.program)) {
    const site = siteOf(scope, node);
    const changed = is(value, 'object') && property !== undefined ? value.fields.get(property) : undefined;
    if (changed && property && is(value, 'object') && (variable === name || variable === 'this')) {
      value.fields.set(property, known(changed.site, either(site, [changed.read(), unknown(site)])));
    } else if (variable === name) {
      if (is(value, 'array') || is(value, 'object')) value.unread ??= site;
      else return either(site, [value, unknown(site)]);
    }
  }
  return value;
}

export function exportOf(path: string, name: string, site: Site, run: Run): Value {
  if (path.endsWith('.json')) {
    const data = jsonAt(path, site, run);
    return name === 'default' ? data : member(data, name, site, run);
  }
  const module = moduleAt(path, run);
  if (!module)
    return run.broken.has(path) ? { kind: 'unknown', site, cause: 'syntax', wanted: { path, name } } : unknown(site);
  return findExport(module, name, site, new Set([path]))?.read();
}

function findExport(module: Module, name: string, site: Site, seen: Set<string>): Field | undefined {
  const { run } = module.scope;
  const own = module.exports.get(name);
  if (own || name === 'default') return own;
  let fallback: Field | undefined;
  for (const target of module.stars.map((star) => star.read())) {
    if (!is(target, 'module')) fallback ??= known(site, member(target, name, site, run));
    if (!is(target, 'module') || seen.has(target.path)) continue;
    seen.add(target.path);
    // A barrel may name hundreds of files, and their text says which are worth parsing.
    const text = run.sources.text(target.path) ?? '';
    if (!text.includes(name) && !/export\s*\*/.test(text)) continue;
    const inner = moduleAt(target.path, run);
    const found = inner && findExport(inner, name, site, seen);
    if (found) return found;
    if (!inner) fallback = known(site, exportOf(target.path, name, site, run));
  }
  return fallback;
}

/** All exports, sorted as a namespace object has them. */
export function exportsOf(path: string, site: Site, run: Run): ObjectValue {
  const object = objectOf(site, []);
  const paths = new Set([path]);
  const fields = new Map<string, Field>();
  for (const next of paths) {
    const module = moduleAt(next, run);
    if (!module) object.unread = site;
    for (const [name, field] of module?.exports ?? [])
      if (next === path || name !== 'default') memo(fields, name, () => field);
    for (const target of module?.stars.map((star) => star.read()) ?? []) {
      if (is(target, 'module')) paths.add(target.path);
      else object.unread = site;
    }
  }
  return { ...object, fields: new Map([...fields].sort(([a], [b]) => (a < b ? -1 : 1))) };
}

function jsonAt(path: string, site: Site, { sources }: Run): Value {
  try {
    return fromData(site, sources.derive(path, parseJson));
  } catch {
    return unknown(site);
  }
}
