import { resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { objectIn, readJsonObject } from '../../source/json.ts';
import { keyNameOf } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';
import type { Project } from '../project.ts';

/** The first names in the `serverData` keys that the project declares: `db` for `'db.order.findMany'`. */
export function answeredNamesOf({ dir, sources, catalog, settings }: Project): Set<string> {
  const declaring = [
    settings?.file,
    settings?.defaults,
    ...catalog.screens.map(({ declaration }) => declaration?.file),
  ];
  const names = new Set<string>();
  const add = (node: Node) => node.type === 'Property' && names.add(keyNameOf(node.key)?.split('.')[0] ?? '');
  const screens = new Set(catalog.screens.map(({ file }) => resolve(dir, file)));
  for (const file of new Set(declaring.filter((one) => one !== undefined))) {
    const own = resolve(dir, file);
    const paths = [own, ...sources.importsOf(own).filter((path) => !screens.has(path))];
    const programs = paths.flatMap((path) => sources.readLastGood(path)?.program ?? []);
    const tables = tablesIn(programs);
    const isWrittenOut = tables.every(
      (table) => table.type === 'ObjectExpression' && table.properties.every(({ type }) => type === 'Property'),
    );
    for (const table of tables) if (table.type === 'ObjectExpression') table.properties.forEach(add);
    // The table is put together from others, so any key nearby may be one.
    if (!isWrittenOut) for (const program of programs) walk(program, (node) => void add(node));
    if (own.endsWith('.json'))
      for (const key of Object.keys(objectIn(readJsonObject(own)?.serverData) ?? {}))
        names.add(key.split('.')[0] ?? '');
  }
  return names;
}

function tablesIn(programs: Node[]): Node[] {
  const tables: Node[] = [];
  for (const program of programs) {
    walk(program, (node) => {
      if (node.type === 'Property' && keyNameOf(node.key) === 'serverData') tables.push(node.value);
    });
  }
  return tables;
}
