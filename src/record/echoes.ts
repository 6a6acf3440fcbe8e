/** A shorter secret is looked for only as a whole value: inside other text it would turn up by chance. */
export const SHORTEST_ECHO = 6;

export interface Echoes {
  add(secret: string): void;
  has(text: string): boolean;
  replaceIn(text: string, standIn: (secret: string) => string): string;
}

/** Secrets by their first characters, since a response may hold thousands. */
export function trackEchoes(): Echoes {
  const byStart = new Map<string, string[]>();
  const startingAt = (text: string, at: number) => byStart.get(text.slice(at, at + SHORTEST_ECHO));
  const known = new Set<string>();
  return {
    has: (text) => known.has(text),
    add(secret) {
      if (known.has(secret)) return;
      known.add(secret);
      if (secret.length < SHORTEST_ECHO) return;
      // Longest first, so that no part of a secret is left.
      const rivals = [...(startingAt(secret, 0) ?? []), secret].sort((a, b) => b.length - a.length);
      byStart.set(secret.slice(0, SHORTEST_ECHO), rivals);
    },
    replaceIn(text, standIn) {
      let [result, copied] = ['', 0];
      for (let at = 0; at < text.length && byStart.size > 0; at = Math.max(at + 1, copied)) {
        const secret = startingAt(text, at)?.find((candidate) => text.startsWith(candidate, at));
        if (secret) [result, copied] = [result + text.slice(copied, at) + standIn(secret), at + secret.length];
      }
      return result + text.slice(copied);
    },
  };
}
