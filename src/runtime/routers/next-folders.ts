import { segmentOf, type Params, type Segment } from './next-navigation.ts';

/** One folder of `app/` on the way to a screen. */
export interface Folder {
  /** From `app/`, such as `/shop/@side`. */
  id: string;
  segment: Segment;
  /** Those of this folder and the ones above it. */
  params: Params;
  /** The file that ends the way, if it ends here. */
  leaf?: string;
  child?: Folder;
  slots: Map<string, Folder>;
}

/** As Next's router keeps it, and as `useSelectedLayoutSegments` reads it. */
export type RouterTree = [string | [string, string, string], Record<string, RouterTree>];

/** These catch what a page throws, unless they are the screen. */
export const CATCHERS = { 'not-found': 404, forbidden: 403, unauthorized: 401 };
const LEAVES = [...Object.keys(CATCHERS), 'global-not-found', 'global-error', 'page', 'default'];

/** The folders of the files `ids`, at an address with these `values`. The last id is the screen's own. */
export function foldersOf(
  ids: string[],
  values: string[],
  id = '',
  segment: Segment = '',
  params: Params = {},
): Folder {
  const below = ids.filter((one) => one.startsWith(`${id}/`)).map((one) => one.slice(id.length + 1));
  const names = [...new Set(below.filter((one) => one.includes('/')).map((one) => one.split('/')[0] ?? ''))];
  const enter = (name: string): Folder => {
    const isSilent = /^[(@]/.test(name);
    const own = (isSilent ? name : segmentOf(name, values)) ?? '';
    const left = isSilent ? values : Array.isArray(own[1]) ? [] : values.slice(1);
    return foldersOf(
      ids,
      left,
      `${id}/${name}`,
      own,
      typeof own === 'string' ? params : { ...params, [own[0]]: own[1] },
    );
  };
  const child = names.find((name) => !name.startsWith('@'));
  const leaf = LEAVES.find((name) => below.includes(name) && (!(name in CATCHERS) || ids.at(-1) === `${id}/${name}`));
  const slots = new Map(names.filter((name) => name.startsWith('@')).map((name) => [name.slice(1), enter(name)]));
  return { id, segment, params, slots, ...(child ? { child: enter(child) } : { leaf }) };
}

export function routerTreeOf(folder: Folder): RouterTree {
  const { segment, child, leaf, slots } = folder;
  const ofSlot = (slot: Folder): RouterTree =>
    slot.leaf === 'default' ? ['__DEFAULT__', {}] : ['(__SLOT__)', routerTreeOf(slot)[1]];
  const children: RouterTree = child ? routerTreeOf(child) : [leaf === 'default' ? '__DEFAULT__' : '__PAGE__', {}];
  const routes = { children, ...Object.fromEntries([...slots].map(([name, slot]) => [name, ofSlot(slot)])) };
  if (typeof segment === 'string') return [segment, routes];
  return [[segment[0], [segment[1]].flat().join('/'), Array.isArray(segment[1]) ? 'c' : 'd'], routes];
}

/** What `useParams` gives: those of every slot too. */
export function allParamsOf({ params, child, slots }: Folder): Params {
  return Object.assign({}, params, ...[...slots.values(), ...(child ? [child] : [])].map(allParamsOf));
}
