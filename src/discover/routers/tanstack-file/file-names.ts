/** One part of a route id. `path` is what it adds to the address: nothing, for groups and pathless layouts. */
export interface Segment {
  id: string;
  path?: string;
}

export interface RouteName {
  segments: Segment[];
  isIndex: boolean;
}

/** From a file's path below the routes folder, such as `_app/posts_.$id.lazy.tsx`. */
export function nameFromFile(file: string): RouteName {
  const parts = file.replace(/\.\w+$/, '').split(/[/.](?![^[]*\])/);
  if (parts.at(-1) === 'lazy') parts.pop();
  if (parts.at(-1) === 'route') parts.pop();
  const isIndex = parts.at(-1) === 'index';
  return { segments: (isIndex ? parts.slice(0, -1) : parts).map(segmentOf), isIndex };
}

/** From the argument of `createFileRoute`. */
export function nameFromId(id: string): RouteName {
  return { segments: id.split('/').filter(Boolean).map(segmentOf), isIndex: id.endsWith('/') };
}

function segmentOf(written: string): Segment {
  const isPathless = /^_|^\(.+\)$/.test(written);
  return { id: unescaped(written), path: isPathless ? undefined : unescaped(written.replace(/_$/, '')) };
}

function unescaped(text: string): string {
  return text.replace(/\[(.*?)\]/g, '$1');
}

export function idOf({ segments, isIndex }: RouteName): string {
  return segments.map(({ id }) => `/${id}`).join('') + (isIndex ? '/' : '');
}

/** The `path` option of a route whose parent takes up its first `depth` segments. */
export function pathOf({ segments, isIndex }: RouteName, depth: number): string | undefined {
  const parts = segments.slice(depth).flatMap(({ path }) => (path === undefined ? [] : `/${path}`));
  return parts.join('') + (isIndex ? '/' : '') || undefined;
}
