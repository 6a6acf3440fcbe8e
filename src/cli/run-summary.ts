export function indent(text: string): string {
  return text.replace(/^/gm, '  ');
}

/** How many of `items` have each status, zeros included. */
export function countBy<Status extends string>(
  statuses: readonly Status[],
  items: { status: Status }[],
): Record<Status, number> {
  const counts = statuses.map((status) => [status, items.filter((item) => item.status === status).length]);
  return Object.fromEntries(counts) as Record<Status, number>;
}

export function describeCounts(counts: Record<string, number>, labels: Record<string, string> = {}): string {
  const present = Object.entries(counts).filter(([, count]) => count > 0);
  return present.map(([status, count]) => `${count} ${labels[status] ?? status}`).join(', ') || 'none';
}

const PLACES_SHOWN = 3;

/** One block for each distinct text, so that a fault in a shared layout is said once and not for every screen. */
export function groupByText(entries: { text: string; place: string }[]): string[] {
  const groups = new Map<string, Set<string>>();
  for (const { text, place } of entries) groups.set(text, (groups.get(text) ?? new Set<string>()).add(place));
  return [...groups].map(([text, places]) => {
    const more = places.size > PLACES_SHOWN ? [`and ${places.size - PLACES_SHOWN} more`] : [];
    return `${text}\n${indent([...[...places].slice(0, PLACES_SHOWN).map((place) => `in ${place}`), ...more].join('\n'))}`;
  });
}
