import type { Node } from 'typescript/ast';
import { messageOf } from '../../catalog/diagnostic.ts';
import type { FoundShape } from '../../catalog/samples.ts';
import { lineAt } from '../../source/source-file.ts';
import { fileOf } from '../code/syntax.ts';
import type { Flow, Reader } from '../flow/flow.ts';
import { hasType, shapeOfSlot, type Slot } from '../flow/slot.ts';

/** A shape, and which screens it concerns. Paths are absolute, in `place` too. */
export interface Finding<Found extends FoundShape> {
  found: Found;
  /** A screen must reach one file of each group. */
  needs: string[][];
  /** The files of the types and schemas that it was read from. */
  inputs: string[];
}

export function placeOf(node: Node): string {
  const file = node.getSourceFile();
  return `${file.fileName}:${lineAt(file.text, node.getStart())}`;
}

export function findingAt<Extra>(node: Node, slot: Slot, flow: Flow, extra: Extra): Finding<FoundShape & Extra> {
  const found = { shape: shapeOfSlot(slot), source: hasType(slot) ? 'types' : 'usage', place: placeOf(node) } as const;
  return { found: { ...found, ...extra }, needs: [[fileOf(node)]], inputs: [...flow.files] };
}

export function filesOf(nodes: Node[]): string[] {
  return [...new Set(nodes.map(fileOf))];
}

/** As `flatMap`, but a fault in reading one place costs only that place, and is reported. */
export function findAtEach<At extends Node, Found>(reader: Reader, nodes: At[], find: (node: At) => Found[]): Found[] {
  return nodes.flatMap((node) => {
    try {
      return find(node);
    } catch (error) {
      reader.onFault?.(placeOf(node), messageOf(error));
      return [];
    }
  });
}
