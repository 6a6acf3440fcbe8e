/** The event in a message that a preview posted to its parent. */
export function channelEventIn(data: unknown): { type: string; args: unknown[] } | undefined {
  if (typeof data !== 'string' || !data.startsWith('{"key":"storybook-channel"')) return undefined;
  return JSON.parse(data).event;
}
