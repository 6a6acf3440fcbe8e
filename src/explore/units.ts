import { resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import type { Screen } from '../catalog/model.ts';
import { memo } from '../source/memo.ts';
import { moduleReferencesIn, namesBoundBy } from '../source/references.ts';
import { lineAt, type SourceFile } from '../source/source-file.ts';
import type { Sources } from '../source/sources.ts';
import { declarationIn, importedNameOf, nameOf } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

/** A top-level declaration: a component, a hook, a table's columns. */
export interface Unit {
  file: SourceFile;
  node: Node;
}

/** The elements that use a component, or `any` when it is also handed around or called. */
export type Uses = Node[] | 'any';

/** With no `name`, the whole module. */
interface Link {
  from: string;
  name?: string | undefined;
}

interface Module {
  locals: Map<string, Unit | Link>;
  exports: Map<string, string | Unit | Link>;
  stars: string[];
}

/** Gives for a screen the units that its component leads to, up to other screens and the tables that route to them. */
export function openUnits(dir: string, sources: Sources, screens: Screen[]): (screen: Screen) => Map<Unit, Uses> {
  const modules = new Map<string, Module>();
  const moduleAt = (path: string): Module => memo(modules, path, () => readModule(sources.read(path)));
  const routed = new Set(screens.flatMap(({ file, routes }) => (routes.length > 0 ? resolve(dir, file) : [])));
  const isTable = (path: string): boolean => sources.importsOf(path).filter((file) => routed.has(file)).length > 1;

  function follow(path: string, target: string | Unit | Link | undefined, seen = new Set<unknown>()): Unit[] {
    if (typeof target === 'string') return follow(path, moduleAt(path).locals.get(target), seen);
    if (!target || 'node' in target) return target ? [target] : [];
    const other = sources.resolve(target.from, path);
    return other === undefined ? [] : exportedBy(other, target.name, seen);
  }

  function exportedBy(path: string, name: string | undefined, seen = new Set<unknown>()): Unit[] {
    if (seen.has(`${path} ${name}`)) return [];
    seen.add(`${path} ${name}`);
    const { exports, stars } = moduleAt(path);
    const own = name === undefined ? [...exports.values()] : [exports.get(name) ?? []].flat();
    const links = name === undefined || own.length === 0 ? stars.map((from) => ({ from, name })) : [];
    return [...own, ...links].flatMap((target) => follow(path, target, seen));
  }

  function rootsOf({ file, name, line, export: exported }: Screen): Unit[] {
    const path = resolve(dir, file);
    if (exported) return exportedBy(path, exported.split('.')[0]);
    // An element that is written in a route table has no code of its own.
    return follow(path, name).filter(
      (unit) => unit.file.path === path && lineAt(unit.file.text, unit.node.end) >= line,
    );
  }

  const roots = new Map(screens.map((screen) => [screen, rootsOf(screen)]));
  const ofScreens = new Set([...roots.values()].flat());
  return (screen) => {
    const reached = new Map<Unit, Uses>((roots.get(screen) ?? []).map((unit) => [unit, 'any']));
    for (const [{ file, node }] of reached) {
      const tags = new Map<number, Node | undefined>();
      const links: [string | Link, number][] = moduleReferencesIn(node).map(({ name, start }) => [name, start]);
      walk(node, (inner) => {
        if (inner.type === 'JSXOpeningElement')
          tags.set(inner.name.start, inner.name.type === 'JSXIdentifier' ? inner : undefined);
        if (inner.type === 'ImportExpression' && inner.source.type === 'Literal')
          links.push([{ from: String(inner.source.value) }, -1]);
      });
      for (const [link, start] of links.filter(([, at]) => file.text.slice(at - 2, at) !== '</')) {
        for (const unit of follow(file.path, link).filter((other) => other.node !== node)) {
          if (!reached.has(unit) && (ofScreens.has(unit) || (unit.file !== file && isTable(unit.file.path)))) continue;
          const [uses = [], tag] = [reached.get(unit), tags.get(start)];
          reached.set(unit, tag && uses !== 'any' ? [...uses, tag] : 'any');
        }
      }
    }
    return reached;
  };
}

function readModule(file: SourceFile | undefined): Module {
  const module: Module = { locals: new Map(), exports: new Map(), stars: [] };
  const { locals, exports } = module;
  for (const statement of file?.program.body ?? []) {
    if (statement.type === 'ImportDeclaration') {
      for (const item of statement.importKind === 'type' ? [] : statement.specifiers)
        locals.set(item.local.name, { from: statement.source.value, name: importedNameOf(item) });
    } else if (statement.type === 'ExportAllDeclaration') {
      if (statement.exported) exports.set(nameOf(statement.exported), { from: statement.source.value });
      else module.stars.push(statement.source.value);
    } else if (statement.type === 'ExportNamedDeclaration' && !statement.declaration) {
      for (const { local, exported } of statement.specifiers)
        exports.set(
          nameOf(exported),
          statement.source ? { from: statement.source.value, name: nameOf(local) } : nameOf(local),
        );
    } else if (file) {
      const declared = declarationIn(statement);
      for (const node of declared.type === 'VariableDeclaration' ? declared.declarations : [declared]) {
        const unit = { file, node };
        const names = node.type.startsWith('TS') ? [] : namesBoundBy('id' in node ? node.id : undefined);
        for (const name of names) locals.set(name, unit);
        if (statement.type === 'ExportNamedDeclaration') for (const name of names) exports.set(name, unit);
        if (statement.type === 'ExportDefaultDeclaration')
          exports.set('default', node.type === 'Identifier' ? node.name : unit);
      }
    }
  }
  return module;
}
