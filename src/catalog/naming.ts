import { shortHash, slug } from './ids.ts';
import { segmentsOf } from './routes.ts';

export interface Naming {
  id: string;
  title: string;
}

const TOP = 'Screens';

/** The route that names a screen comes first: no `*`, fewest parameters, shortest, then alphabetical. */
export function sortRoutes(routes: Iterable<string>): string[] {
  const parameters = (route: string) => route.split(':').length;
  return [...new Set(routes)].sort(
    (a, b) =>
      Number(a.includes('*')) - Number(b.includes('*')) ||
      parameters(a) - parameters(b) ||
      a.length - b.length ||
      compareText(a, b),
  );
}

/** The same order on every machine, which `localeCompare` does not give. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Storybook refuses a title with a part that is only punctuation. */
function titlePart(text: string): string {
  return slug(text) ? text.trim() : `Part ${shortHash(text)}`;
}

function capitalize(text: string): string {
  return text.replace(
    /(^|[-_]+)(\p{L}|\p{N})/gu,
    (_, gap: string, first: string) => (gap && ' ') + first.toUpperCase(),
  );
}

export function nameByTitle(title: string): Naming {
  const parts = segmentsOf(title).map(titlePart);
  return parts.length === 0 ? nameByTitle(titlePart(title)) : { id: parts.map(slug).join('-'), title: parts.join('/') };
}

/** `/users/:id` is `Screens/Users/:id`. `group` tells the packages of a workspace apart. */
export function nameByRoute(route: string, group = ''): Naming {
  const parts = segmentsOf(route).map((part) =>
    part === '*' ? 'Catch-all' : part.startsWith(':') ? part : capitalize(part),
  );
  return nameByTitle([TOP, capitalize(group), ...(parts.length > 0 ? parts : ['Index'])].join('/'));
}

const UNTELLING_FOLDER = /^(\.\.?|src|app|screens|pages|views|components|features|modules)$/i;

/** `file` is relative to the screen's package. The id has a hash of it, so that no route and no namesake can take it. */
export function nameByFile(name: string, file: string, group = ''): Naming {
  const path = file.replace(/(\/index)?\.\w+$/, '');
  const bare = (text: string) =>
    slug(text)
      .replaceAll('-', '')
      .replace(/(.)(screen|page|view)$/, '$1');
  const folders = segmentsOf(path).filter((part) => !UNTELLING_FOLDER.test(part));
  while (folders.length > 0 && bare(folders.at(-1) ?? '') === bare(name)) folders.pop();
  const { title } = nameByTitle([TOP, ...[group, ...folders].map(capitalize), name].join('/'));
  const words = slug(name.replace(/(\p{Ll}|\p{N})(\p{Lu})/gu, '$1 $2'));
  const hash = shortHash(`${path}#${name}`.normalize('NFC'));
  return { id: [slug(TOP), slug(group), words, hash].filter(Boolean).join('-'), title };
}

/** `user-list` is `UserList`. */
export function pascalCase(text: string): string {
  const words = text.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  return words.map(capitalize).join('');
}
