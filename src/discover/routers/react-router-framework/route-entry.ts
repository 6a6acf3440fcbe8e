import type { RouteModule } from '../../../catalog/model.ts';

/** A route as React Router's config has it, with an absolute file. */
export interface RouteEntry extends RouteModule {
  children: RouteEntry[];
}

/** A route file whose place in the tree follows from its name. */
export interface NamedFile {
  file: string;
  id: string;
  /** As written, such as `_app`, `users_`, `($lang)` or `sitemap[.]xml`. An index route has its parent's. */
  segments: string[];
  index: boolean;
  mayBeParent: boolean;
}

export function withoutExtension(file: string): string {
  return file.replace(/\.\w+$/, '');
}

/** Splits at dots and slashes that no brackets escape. */
export function segmentsOf(name: string): string[] {
  return name.split(/[/.](?![^[]*\])/).filter(Boolean);
}

/** Each route goes under the one that has the longest start of its segments. */
export function nest(files: NamedFile[]): RouteEntry[] {
  const entries = new Map(
    files.map((named): [NamedFile, RouteEntry] => [named, { file: named.file, id: named.id, children: [] }]),
  );
  const parents = new Map(
    files.filter(({ index, mayBeParent }) => mayBeParent && !index).map((named) => [named.segments.join('/'), named]),
  );
  const top: RouteEntry[] = [];
  for (const [named, entry] of entries) {
    const { segments, index } = named;
    const parent = Array.from({ length: segments.length + Number(index) }, (_, length) =>
      parents.get(segments.slice(0, length).join('/')),
    ).findLast(Boolean);
    const path = segments.slice(parent?.segments.length).flatMap(spell).join('/');
    Object.assign(entry, path && { path }, index && { index });
    (parent ? entries.get(parent)?.children : top)?.push(entry);
  }
  return top;
}

function spell(segment: string): string[] {
  if (segment.startsWith('_')) return [];
  const path = segment
    .replace(/_$/, '')
    .replace(/^\((.*)\)$/, '$1?')
    .replace(/^\$\??$/, '*')
    .replace(/^\$/, ':');
  return [path.replace(/\[(.*?)\]/g, '$1')];
}
