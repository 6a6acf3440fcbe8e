/** As a server would send it: JSON has no sets, maps or big integers. */
export function toJson(value: unknown): string {
  const plain = (_: string, part: unknown) => {
    if (typeof part === 'bigint') return Number(part);
    return part instanceof Set ? [...part] : part instanceof Map ? Object.fromEntries(part) : part;
  };
  return JSON.stringify(value, plain) ?? 'null';
}
