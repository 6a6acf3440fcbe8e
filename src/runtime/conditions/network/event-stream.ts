/** Reads a `text/event-stream` body, and calls `onEvent` for each event as it comes. */
export async function readEventStream({ body, url }: Response, onEvent: (event: MessageEvent) => void): Promise<void> {
  const { origin } = new URL(url);
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let [rest, type, lastEventId] = ['', '', ''];
  let data: string[] = [];
  let endedInReturn = false;
  for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
    // A chunk may end between the two characters of a line's end.
    const text = endedInReturn ? chunk.value.replace(/^\n/, '') : chunk.value;
    endedInReturn = chunk.value.endsWith('\r');
    const lines = (rest + text).split(/\r\n|\n|\r/);
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const [, field, value = ''] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
      if (field === 'data') data.push(value);
      if (field === 'event') type = value;
      if (field === 'id') lastEventId = value;
      if (line !== '') continue;
      if (data.length > 0) onEvent(new MessageEvent(type || 'message', { data: data.join('\n'), lastEventId, origin }));
      [type, data] = ['', []];
    }
  }
}
