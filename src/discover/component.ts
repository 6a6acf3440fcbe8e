import { basename, dirname } from 'node:path';
import { pascalCase } from '../catalog/naming.ts';
import type { Evaluator } from '../source/evaluate/evaluator.ts';
import { is, type Composite, type FunctionValue, type Site, type Value } from '../source/evaluate/values.ts';
import { lineAt } from '../source/source-file.ts';
import { ancestorsOf } from '../source/walk.ts';
import type { Project } from './context.ts';
import { unwrap } from './wrappers.ts';

export interface Component {
  /** Equal for every way to reach the same component. */
  key: string;
  name: string;
  /** The file that defines it. */
  path: string;
  export: string | null;
  line: number;
  /** From the outermost wrapper to the function or class. Empty when the source does not show them. */
  layers: Composite[];
  isLazy?: boolean;
  /**
   * This way to the component does not name its id. Version 0.1.0 read no route here, and gave such a screen the id of
   * its name and file, on which baselines hang.
   */
  keepsFileId?: boolean;
}

export function keepingFileId(component: Component): Component {
  return { ...component, keepsFileId: true };
}

/**
 * The component that a value stands for, through barrels, lazy imports and wrappers. Undefined when it is not one
 * of the project's. `usedIn` is the file that names it: what is wrapped only there is not a component of its own.
 */
export function componentOf(project: Project, value: Value, usedIn?: string, props?: Value): Component | undefined {
  const { evaluator } = project;
  const { layers, loaded } = unwrap(value, evaluator, props);
  const core = layers.at(-1);
  if (is(core, 'unknown') && core.wanted) return opaqueComponent(core.wanted.path, core.wanted.name);
  const isLazy = loaded !== undefined;
  const own = layers.filter(({ site }) => site.file.path !== usedIn || site.file === core?.site.file);
  for (const [index, layer] of own.entries()) {
    const isComponent = is(layer, 'function') || is(layer, 'call') || (is(layer, 'unknown') && !layer.cause);
    const name = isComponent ? exportNameOf(layer, evaluator) : undefined;
    if (name) return { ...describe(own.slice(index), name, evaluator), isLazy };
  }
  if (loaded && evaluator.exportOf(loaded.path, loaded.name) !== undefined)
    return opaqueComponent(loaded.path, loaded.name);
  if (!is(core, 'function')) return undefined;
  return describe(core.scope.parent && layers[0] && is(layers[0], 'call') ? layers : [core], null, evaluator);
}

/** The component that a file exports under `name`, also when the file has a syntax error. */
export function exportedComponent(project: Project, path: string, name = 'default'): Component | undefined {
  const value = project.evaluator.exportOf(path, name);
  return value === undefined ? undefined : (componentOf(project, value) ?? opaqueComponent(path, name));
}

/** A screen that is written in place, such as `element: <h1>Not found</h1>`. It is named after its route. */
export function inlineComponent({ file, node }: Site, route: string): Component {
  const name = pascalCase(route) || (route.includes('*') ? 'CatchAll' : 'Index');
  return {
    key: `${file.path}#${node.start}`,
    name,
    path: file.path,
    export: null,
    line: lineAt(file.text, node.start),
    layers: [],
  };
}

export function functionBehind({ layers }: Pick<Component, 'layers'>): FunctionValue | undefined {
  const core = layers.at(-1);
  return is(core, 'function') ? core : undefined;
}

function opaqueComponent(path: string, name: string): Component {
  return { key: `${path}#${name}`, name: nameOfExport(path, name), path, export: name, line: 1, layers: [] };
}

function describe(layers: Composite[], exported: string | null, evaluator: Evaluator): Component {
  const [outer] = layers as [Composite];
  const { file } = outer.site;
  const here = layers.filter(({ site }) => site.file === file);
  const inner = here.at(-1) ?? outer;
  const written =
    exported && exported !== 'default' ? undefined : here.map(({ site }) => declaredName(site)).findLast(Boolean);
  // `export function Page` and `export default memo(Page)` are one screen.
  const main = exported === 'default' ? undefined : evaluator.ownExports(file.path).get('default')?.read();
  const isMain = is(main, 'call') && unwrap(main, evaluator).layers.includes(outer);
  return {
    key: `${file.path}#${isMain ? 'default' : (exported ?? outer.site.node.start)}`,
    name: written ?? nameOfExport(file.path, exported ?? 'default'),
    path: file.path,
    export: exported,
    line: lineAt(file.text, inner.site.node.start),
    layers,
  };
}

export function declaredName({ file, node }: Site): string | undefined {
  if (node.type.endsWith('Declaration') && 'id' in node)
    return node.id?.type === 'Identifier' ? node.id.name : undefined;
  const parent = ancestorsOf(file.program, node).findLast(({ type }) => !type.startsWith('TS'));
  if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier') return parent.id.name;
  return node.type === 'FunctionExpression' || node.type === 'ClassExpression' ? node.id?.name : undefined;
}

function nameOfExport(path: string, name: string): string {
  // `Component` is the name that a lazy route asks of every module.
  if (!/^default(\.|$)|^Component$/.test(name)) return name;
  const stem = basename(path).replace(/\.\w+$/, '');
  const telling = /^(index|page|route)$/.test(stem) ? basename(dirname(path)) : stem;
  return (pascalCase(telling) || 'Screen') + name.replace(/^\w+/, '');
}

const MAX_NESTING = 3;

/** `default`, `Profile` or `Wizard.Step3`: the shortest way to a value from the exports of the file that makes it. */
function exportNameOf(target: Composite, evaluator: Evaluator): string | undefined {
  const exports = [...evaluator.ownExports(target.site.file.path)];
  let level = exports.sort(([a], [b]) => Number(b === 'default') - Number(a === 'default'));
  for (let depth = 0; depth < MAX_NESTING && level.length > 0; depth++) {
    const found = level.find(([, field]) => field.read() === target);
    if (found) return found[0];
    level = level.flatMap(([name, field]) => {
      const value = field.read();
      const hasFields = is(value, 'object') || is(value, 'function') || is(value, 'call');
      const fields = hasFields ? [...value.fields].filter(([key]) => /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(key)) : [];
      return fields.map(([key, inner]): (typeof level)[number] => [`${name}.${key}`, inner]);
    });
  }
  return undefined;
}
