/** The parameters of `pathname` under a route spelled with `:param`, `:param?` and `*`; undefined on no match. */
export function matchRoute(route: string, pathname: string): Record<string, string> | undefined {
  return matchSegments(segmentsOf(route), segmentsOf(pathname).map(decodePath));
}

function matchSegments(route: string[], path: string[]): Record<string, string> | undefined {
  const [part, ...rest] = route;
  const [value, ...remaining] = path;
  if (part === undefined) return value === undefined ? {} : undefined;
  if (part === '*') return { '*': path.join('/') };
  const name = part.replace(/\?$/, '');
  const isParameter = name.startsWith(':');
  const fits = value !== undefined && (isParameter || name.toLowerCase() === value.toLowerCase());
  const tail = fits ? matchSegments(rest, remaining) : undefined;
  if (tail) return isParameter ? { [name.slice(1)]: value ?? '', ...tail } : tail;
  return part.endsWith('?') ? matchSegments(rest, path) : undefined;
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
  return segmentsOf(route).reduce((rank, part) => rank + (part === '*' ? -1 : part.startsWith(':') ? 3 : 10), 0);
}

/** A fixed address that the route matches. */
export function sampleUrl(route: string): string {
  const parts = segmentsOf(route).map((part) => {
    if (part === '*') return 'no-such-page';
    if (!part.startsWith(':')) return encodeURI(part.replace(/\?$/, '')).replace(/[?#]/g, encodeURIComponent);
    if (/^:(lang|language|locale|lng)\??$/i.test(part)) return 'en';
    return /^:.*(slug|name|handle)\??$/i.test(part) ? 'sample' : '1';
  });
  return `/${parts.join('/')}`;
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
