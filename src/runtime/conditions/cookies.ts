import { override, undoAll } from './override.ts';

type Jar = Map<string, string>;

/** Paths and domains are ignored: the story's address is Storybook's, not the one the app set its cookies for. */
export function applyCookies(values: Jar): () => void {
  const jar: Jar = new Map([...values].map(([name, value]) => [name, escapeValue(value)]));
  const steps = [
    override(document, 'cookie', {
      get: () => [...jar].map(([name, value]) => (name ? `${name}=${value}` : value)).join('; '),
      set: (line: unknown) => write(jar, String(line)),
    }),
  ];
  if ('cookieStore' in window) steps.push(override(window, 'cookieStore', { value: cookieStoreOver(jar) }));
  return undoAll(steps);
}

function escapeValue(value: string): string {
  return value.replace(/[^!-~]|[",;\\]/gu, encodeURIComponent);
}

function write(jar: Jar, line: string): void {
  const [pair = '', ...attributes] = line.split(';');
  const equals = pair.indexOf('=');
  const name = pair.slice(0, Math.max(equals, 0)).trim();
  if (hasExpired(attributes.join(';'))) jar.delete(name);
  else jar.set(name, pair.slice(equals + 1).trim());
}

function hasExpired(attributes: string): boolean {
  const maxAge = /(?:^|;)\s*max-age\s*=\s*(-?\d+)/i.exec(attributes)?.[1];
  if (maxAge !== undefined) return Number(maxAge) <= 0;
  return Date.parse(/(?:^|;)\s*expires\s*=([^;]+)/i.exec(attributes)?.[1] ?? '') <= Date.now();
}

type Named = string | { name?: string; value?: string; expires?: number | null };

function cookieStoreOver(jar: Jar): EventTarget {
  const optionsOf = (named: Named = {}) => (typeof named === 'string' ? { name: named } : named);
  const find = (named?: Named) =>
    [...jar].map(([name, value]) => ({ name, value })).filter(({ name }) => name === (optionsOf(named).name ?? name));
  return Object.assign(new EventTarget(), {
    get: async (named: Named) => find(named)[0] ?? null,
    getAll: async (named?: Named) => find(named),
    delete: async (named: Named) => void jar.delete(optionsOf(named).name ?? ''),
    async set(named: Named, text = '') {
      const { name = '', value = text, expires } = optionsOf(named);
      if ((expires ?? Infinity) <= Date.now()) jar.delete(name);
      else jar.set(name, value);
    },
  });
}
