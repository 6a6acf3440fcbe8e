/** The headers in which an answer says how many rows it has. */
export function pagingHeaders(total: number | undefined): Record<string, string> {
  if (total === undefined) return {};
  return { 'x-total-count': String(total), 'content-range': total > 0 ? `0-${total - 1}/${total}` : '*/0' };
}
