import { parseJsonOr } from '../../../catalog/data.ts';

/** What has arrived of an answer, in the forms that an XMLHttpRequest offers. */
export interface XhrBody {
  add(chunk: Uint8Array): void;
  text(): string;
  document(isComplete: boolean): Document | null;
  response(isComplete: boolean): unknown;
}

export function xhrBody(xhr: XMLHttpRequest, contentType: () => string | undefined): XhrBody {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let decoder: TextDecoder | undefined;
  let decoded = { text: '', chunks: 0 };
  let made: { value: unknown } | undefined;
  const essence = () => contentType()?.split(';')[0]?.trim().toLowerCase() ?? 'text/xml';
  const once = (make: () => unknown) => (made ??= { value: make() }).value;

  function text(): string {
    decoder ??= chunks.length > 0 ? decoderFor(contentType()) : undefined;
    const more = chunks.slice(decoded.chunks).map((chunk) => decoder?.decode(chunk, { stream: true }));
    decoded = { text: decoded.text + more.join(''), chunks: chunks.length };
    return decoded.text;
  }

  function bytes(): Uint8Array<ArrayBuffer> {
    const all = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
    chunks.reduce((at, chunk) => (all.set(chunk, at), at + chunk.length), 0);
    return all;
  }

  function parsed(): Document | null {
    const isHtml = essence() === 'text/html' && xhr.responseType === 'document';
    if (!isHtml && !/[/+]xml$/.test(essence())) return null;
    const result = new DOMParser().parseFromString(text(), isHtml ? 'text/html' : 'application/xml');
    return !isHtml && result.querySelector('parsererror') ? null : result;
  }

  function requireType(type: string): void {
    if (xhr.responseType === '' || xhr.responseType === type) return;
    throw new DOMException(`The value is only accessible if responseType is '' or '${type}'.`, 'InvalidStateError');
  }

  const forms = {
    arraybuffer: () => bytes().buffer,
    blob: () => new Blob(chunks, { type: essence() }),
    json: () => parseJsonOr(new TextDecoder().decode(bytes()), null),
    document: parsed,
  };
  return {
    add: (chunk) => void chunks.push(chunk as Uint8Array<ArrayBuffer>),
    text: () => (requireType('text'), text()),
    document: (isComplete) => (requireType('document'), isComplete ? (once(parsed) as Document | null) : null),
    response(isComplete) {
      const { responseType } = xhr;
      if (responseType === '' || responseType === 'text') return text();
      return isComplete ? once(forms[responseType]) : null;
    },
  };
}

function decoderFor(contentType = ''): TextDecoder {
  try {
    return new TextDecoder(/;\s*charset="?([^";\s]+)/i.exec(contentType)?.[1]);
  } catch {
    return new TextDecoder();
  }
}
