import { isIdentifier, quote } from '../catalog/code.ts';
import { CONTEXT_EXPORT_PREFIX } from '../catalog/hooks.ts';
import { memo } from '../source/memo.ts';

interface ImportGroup {
  /** The place of the first such import in the app's own order of evaluation, on which stylesheets depend. */
  rank: number;
  /** Local name to imported name. */
  names: Map<string, { name: string; isType: boolean }>;
}

/** The names and the imports of the one file that several source files are merged into. */
export class Output {
  #taken: Set<string>;
  #names = new Map<string, string>();
  #imports = new Map<string, ImportGroup>();

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set(reserved);
  }

  /** The name of `key`: `wanted`, or that with a number. `onNew` runs the first time. */
  name(key: string, wanted: string, onNew?: (name: string) => void): string {
    const known = this.#names.get(key);
    if (known !== undefined) return known;
    let name = wanted;
    for (let count = 2; this.#taken.has(name); count++) name = `${wanted}$${count}`;
    this.#taken.add(name);
    this.#names.set(key, name);
    onNew?.(name);
    return name;
  }

  addBareImport(specifier: string, rank: number): ImportGroup {
    const group = memo(this.#imports, specifier, () => ({ rank, names: new Map() }));
    group.rank = Math.min(group.rank, rank);
    return group;
  }

  addImport(specifier: string, name: string, wanted: string, rank = -1, isType = false): string {
    const { names } = this.addBareImport(specifier, rank);
    const local = this.name(`import ${specifier} ${name} ${wanted}`, wanted);
    names.set(local, { name, isType: isType && (names.get(local)?.isType ?? true) });
    return local;
  }

  printImports(): string {
    const groups = [...this.#imports].toSorted(([, a], [, b]) => a.rank - b.rank);
    return groups.flatMap(([specifier, { names }]) => printGroup(quote(specifier), names)).join('\n');
  }
}

function printGroup(from: string, names: ImportGroup['names']): string[] {
  if (names.size === 0) return [`import ${from};`];
  const lines: string[] = [];
  const named: string[] = [];
  for (const [local, { name, isType }] of names) {
    const type = isType ? 'type ' : '';
    if (name === '*') lines.push(`import ${type}* as ${local} from ${from};`);
    else if (name === 'default') lines.push(`import ${type}${local} from ${from};`);
    else named.push(type + (name === local ? local : `${isIdentifier(name) ? name : quote(name)} as ${local}`));
  }
  if (named.length === 0) return lines;
  // `import { type A }` still loads the module, which may have nothing but types.
  const onlyTypes = named.every((name) => name.startsWith('type '));
  const list = (onlyTypes ? named.map((name) => name.slice('type '.length)) : named).join(', ');
  if (list.includes(CONTEXT_EXPORT_PREFIX))
    lines.push('// @ts-ignore In stories, a file also exports its private contexts.');
  return [...lines, `import ${onlyTypes ? 'type ' : ''}{ ${list} } from ${from};`];
}
