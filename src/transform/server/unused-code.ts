import type { Node } from 'oxc-parser';
import { moduleReferencesIn, namesBoundBy, type Reference } from '../../source/references.ts';
import { walk } from '../../source/walk.ts';
import type { Cuts } from './cuts.ts';

/** A declaration, or a statement that is there for its effect. */
interface Unit {
  node: Node;
  names: string[];
  uses: Reference[];
  isExported: boolean;
}

const TYPE_POSITION = /^TS(Type(Annotation|Parameter\w+|AliasDeclaration|Query|Reference)|InterfaceDeclaration)$/;

/**
 * Removes the declarations and imports that only the code cut so far needed. `unexported` are the names whose export
 * was cut. What was unused before stays, since it may be there for its effect.
 */
export function removeUnusedCode(cuts: Cuts, unexported: string[]): void {
  const { body } = cuts.file.program;
  const units = body.flatMap(unitsOf);
  const reach = (names: string[], follows: (use: Reference) => boolean): Set<string> => {
    const found = new Set(names);
    for (const name of found)
      for (const unit of units)
        if (unit.names.includes(name)) for (const use of unit.uses) if (follows(use)) found.add(use.name);
    return found;
  };
  const isLeft = (use: Reference) => !cuts.covers(use);
  const cutUses = units.flatMap(({ uses }) => uses.filter((use) => !isLeft(use)).map(({ name }) => name));
  const suspects = reach([...unexported, ...cutUses], () => true);
  const roots = units.filter(({ names, isExported }) =>
    isExported
      ? !names.length || !names.every((name) => unexported.includes(name))
      : !names.some((name) => suspects.has(name)),
  );
  const needed = reach(
    roots.flatMap(({ names, uses }) => [...names, ...uses.filter(isLeft).map(({ name }) => name)]),
    isLeft,
  );
  const isDead = (names: string[]) =>
    names.some((name) => suspects.has(name)) && !names.some((name) => needed.has(name));

  for (const { node, names } of units)
    if (isDead(names)) cuts.replace(node, node.type === 'VariableDeclarator' ? `__sfCut${node.start} = 0` : ';');
  for (const node of body)
    if (node.type === 'ImportDeclaration' && isDead(node.specifiers.map(({ local }) => local.name)))
      cuts.replace(node, ';');
}

function unitsOf(statement: Node): Unit[] {
  if (statement.type === 'ImportDeclaration' || ('source' in statement && statement.source)) return [];
  if ('exportKind' in statement && statement.exportKind === 'type') return [];
  if (statement.type === 'ExportNamedDeclaration' && !statement.declaration) {
    const uses = statement.specifiers.flatMap(({ local }) => moduleReferencesIn(local));
    return [{ node: statement, names: [], uses, isExported: true }];
  }
  const declaration = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
  const isExported = declaration !== statement;
  const parts = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
  return parts.map((node) => {
    const names = namesBoundBy(
      node.type === 'VariableDeclarator' || node.type === 'TSDeclareFunction' ? node.id : node,
    );
    return { node, names, uses: valueUsesIn(node), isExported };
  });
}

/** `useLoaderData<typeof loader>()` does not need the loader. */
export function valueUsesIn(root: Node): Reference[] {
  const types: Node[] = [];
  walk(root, (node) => !(TYPE_POSITION.test(node.type) && types.push(node)));
  return moduleReferencesIn(root).filter(({ start }) => !types.some((type) => type.start <= start && start < type.end));
}
