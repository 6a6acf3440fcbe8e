import type { Site } from '../evaluate/values.ts';
import { alternativesOf, literal, literalsOf, union, type Member, type Shape, type Type } from './shape.ts';

const any: Type = () => ({ kind: 'any' });

/** TypeScript's and React's own types. Undefined for the others. */
export function libraryType(name: string, [first = any, second = any]: Type[], site: Site): Shape | undefined {
  const change = (edit: (key: string, member: Member) => Member | false): Shape => {
    const shape = first();
    if (shape.kind !== 'object') return shape;
    const members = [...shape.members].map(([key, member]) => [key, edit(key, member)] as const);
    return { ...shape, members: new Map(members.filter((entry): entry is [string, Member] => entry[1] !== false)) };
  };
  switch (name) {
    case 'Date':
      return { kind: 'date' };
    case 'Array':
    case 'ReadonlyArray':
    case 'Iterable':
      return { kind: 'array', item: first };
    case 'Set':
    case 'ReadonlySet':
      return { kind: 'set', item: first };
    case 'Map':
    case 'ReadonlyMap':
      return { kind: 'map', item: second };
    case 'Record': {
      const members = literalsOf(first())?.map((key) => [String(key), { type: second, optional: false }] as const);
      return members ? { kind: 'object', members: new Map(members) } : { kind: 'record', item: second };
    }
    case 'Readonly':
    case 'PropsWithChildren':
    case 'PropsWithoutRef':
      return first();
    case 'Partial':
    case 'Required':
      return change((_, member) => ({ ...member, optional: name === 'Partial' }));
    case 'Pick':
    case 'Omit': {
      const keys = literalsOf(second());
      return keys && change((key, member) => keys.includes(key) === (name === 'Pick') && member);
    }
    case 'NonNullable':
    case 'Exclude':
    case 'Extract': {
      const listed = name === 'NonNullable' ? [null, undefined] : literalsOf(second());
      const isListed = (shape: Shape) => shape.kind === 'literal' && listed?.includes(shape.value) === true;
      return listed && union(alternativesOf(first()).filter((shape) => isListed(shape) === (name === 'Extract')));
    }
    case 'ReactNode':
    case 'ReactElement':
    case 'JSX.Element':
    case 'Key':
      return { kind: 'string' };
    case 'CSSProperties':
      return { kind: 'object', members: new Map() };
    case 'RefObject':
    case 'MutableRefObject':
      return { kind: 'object', members: new Map([['current', { type: () => literal(null), optional: false }]]) };
    case 'Error':
      return {
        kind: 'object',
        site,
        members: new Map(['name', 'message'].map((key) => [key, { type: any, optional: false }])),
      };
    default:
      return /^((Void)?Function|Dispatch|\w*EventHandler|FC|FunctionComponent|ComponentType)$/.test(name)
        ? { kind: 'function' }
        : undefined;
  }
}
