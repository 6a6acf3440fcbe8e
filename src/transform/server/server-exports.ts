import type { ExportNamedDeclaration, Node } from 'oxc-parser';
import { quote } from '../../catalog/code.ts';
import { PAGE_PROPS_EXPORT } from '../../catalog/hooks.ts';
import { namesBoundBy } from '../../source/references.ts';
import { nameOf } from '../../source/syntax.ts';
import { RUNTIME, type Cuts } from './cuts.ts';
import { dataShapeOf, thrownStatusOf } from './data-shape.ts';

/**
 * Replaces the exports that `isServer` names by markers, from which the runtime learns that there was a loader and
 * what it returned. Gives the local names that are no longer exported.
 */
export function cutServerExports(
  cuts: Cuts,
  isServer: (name: string) => boolean,
  sampleOf?: (name: string) => string | undefined,
): string[] {
  const { body } = cuts.file.program;
  const cut = new Map<string, string | undefined>();
  for (const node of body) {
    if (node.type !== 'ExportNamedDeclaration' || node.exportKind === 'type') continue;
    for (const [exported, local] of node.declaration
      ? unexport(cuts, node, node.declaration, isServer)
      : dropSpecifiers(cuts, node, isServer))
      cut.set(exported, local);
  }
  const declarations = body
    .map((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || node)
    .flatMap((node): Node[] => (node.type === 'VariableDeclaration' ? node.declarations : [node]));
  for (const [name, local = ''] of cut) {
    const declaration = declarations.find((node) =>
      namesBoundBy(node.type === 'VariableDeclarator' ? node.id : node).includes(local),
    );
    const shape = /^loader$|Props$/.test(name)
      ? quote(dataShapeOf(declaration, name === 'loader' ? undefined : 'props'))
      : '';
    const sample = shape || name === 'action' ? sampleOf?.(name) : undefined;
    const status = name === 'loader' ? thrownStatusOf(declaration) : undefined;
    const facts = [shape || undefined, status, name.endsWith('Props') ? undefined : sample].map(String).join(', ');
    cuts.append(`const __sf_${name} = ${RUNTIME}.serverExport(${facts}); export { __sf_${name} as ${name} };`);
    // Next's own compiler removes these two again.
    if (name.endsWith('Props'))
      cuts.append(`export const ${PAGE_PROPS_EXPORT} = { name: ${quote(name)}, shape: ${shape}, sample: ${sample} };`);
  }
  return [...cut.values()].filter((local) => local !== undefined);
}

type Cut = [exported: string, local: string | undefined];

function unexport(cuts: Cuts, node: Node, declaration: Node, isServer: (name: string) => boolean): Cut[] {
  const names = namesBoundBy(declaration.type === 'TSDeclareFunction' ? declaration.id : declaration);
  if (!names.some(isServer)) return [];
  cuts.replace({ start: node.start, end: declaration.start }, ';');
  const others = names.filter((name) => !isServer(name));
  if (others.length > 0) cuts.append(`export { ${others.join(', ')} };`);
  return names.filter(isServer).map((name) => [name, name]);
}

function dropSpecifiers(cuts: Cuts, node: ExportNamedDeclaration, isServer: (name: string) => boolean): Cut[] {
  const values = node.specifiers.filter(({ exportKind }) => exportKind !== 'type');
  const dropped = values.filter(({ exported }) => isServer(nameOf(exported)));
  if (dropped.length > 0 && dropped.length === values.length) cuts.replace(node, ';');
  for (const specifier of dropped) {
    const end = node.specifiers[node.specifiers.indexOf(specifier) + 1]?.start;
    const comma = /^\s*,/.exec(cuts.file.text.slice(specifier.end))?.[0] ?? '';
    cuts.replace({ start: specifier.start, end: end ?? specifier.end + comma.length }, ' ');
  }
  return dropped.map(({ exported, local }) => [nameOf(exported), node.source ? undefined : nameOf(local)]);
}
