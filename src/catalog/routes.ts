/** The parameters of `pathname` under a route spelled with `:param`, `:param?` and `*`; undefined on no match. */
export function matchRoute(route: string, pathname: string): Record<string, string> | undefined {
  return matchSegments(segmentsOf(route), segmentsOf(pathname).map(decodePath));
}

function matchSegments(route: string[], path: string[]): Record<string, string> | undefined {
  const [part, ...rest] = route;
  const [value, ...remaining] = path;
  if (part === undefined) return value === undefined ? {} : undefined;
  if (part === '*') return { '*': path.join('/') };
  const own = value === undefined ? undefined : matchSegment(part, value);
  const tail = own && matchSegments(rest, remaining);
  if (tail) return { ...own, ...tail };
  return part.endsWith('?') ? matchSegments(rest, path) : undefined;
}

/** A parameter may share its segment with text: `:id.pdf`, `post-:id`, `*.txt`, and `:{id}px` where a name would run on. */
const PARAMETER = /(:\{[^{}]+\}\??|:[\p{L}\p{N}_$]+(?:-[\p{L}\p{N}_$]+)*\??|\*)/u;

/** Fixed text at the even places, and parameters at the odd ones. */
function piecesOf(part: string): string[] {
  return part.replace(/\?$/, '').split(PARAMETER);
}

function nameOf(parameter: string): string {
  return parameter.replace(/[:{}?]/g, '');
}

function matchSegment(part: string, value: string): Record<string, string> | undefined {
  const pieces = piecesOf(part);
  if (pieces.length === 1) return pieces[0]?.toLowerCase() === value.toLowerCase() ? {} : undefined;
  const pattern = pieces.map((piece, index) =>
    index % 2 === 0 ? piece.replace(/[^\w\s]/g, '\\$&') : piece.endsWith('?') ? '(.*?)' : '(.+?)',
  );
  const values = new RegExp(`^${pattern.join('')}$`, 'is').exec(value)?.slice(1);
  return values && Object.fromEntries(values.map((found, index) => [nameOf(pieces[2 * index + 1] ?? ''), found]));
}

/** The item whose route fits `pathname` best: fixed segments beat parameters, which beat `*`. */
export function findByPath<Item extends { routes: string[] }>(
  items: readonly Item[],
  pathname: string,
): Item | undefined {
  const matches = items.flatMap((item) =>
    item.routes.filter((route) => matchRoute(route, pathname)).map((route) => ({ item, rank: rankOf(route) })),
  );
  return matches.toSorted((a, b) => b.rank - a.rank)[0]?.item;
}

function rankOf(route: string): number {
  const rankOfPart = (part: string): number => {
    const pieces = piecesOf(part);
    return part === '*' ? -1 : pieces.length === 1 ? 10 : pieces.filter(Boolean).length > 1 ? 6 : 3;
  };
  return segmentsOf(route).reduce((rank, part) => rank + rankOfPart(part), 0);
}

/** A fixed address that the route matches. */
export function sampleUrl(route: string): string {
  const fill = (piece: string, index: number): string =>
    index % 2 === 0 ? encodeURI(piece).replace(/[?#]/g, encodeURIComponent) : sampleFor(nameOf(piece));
  const parts = segmentsOf(route).map((part) => piecesOf(part).map(fill).join(''));
  return `/${parts.join('/')}`;
}

function sampleFor(parameter: string): string {
  if (parameter === '*') return 'no-such-page';
  if (/^(lang|language|locale|lng)$/i.test(parameter)) return 'en';
  return /(slug|name|handle)$/i.test(parameter) ? 'sample' : '1';
}

/** An address inside the app. All of them get one origin, which no real site has. */
export function appUrl(address: string): URL {
  return new URL(address, 'http://app.invalid');
}

export function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean);
}

/** Text with a stray `%` stays as it is. */
export function decodePath(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
