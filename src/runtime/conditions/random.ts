import { override, type Undo } from './override.ts';

/** Digits that differ between frames and between stories, whatever is seeded. */
export function uniqueId(): string {
  return fillTruly(new Uint32Array(2)).join('');
}

/** Unsigned 32-bit numbers: a counter put through an integer hash. */
export function seededNumbers(seed: number): () => number {
  return () => {
    seed = (seed + 0x9e3779b9) | 0;
    let bits = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  };
}

/** `numbers` is asked at each call, so a function that a library has kept follows the current story. */
export function seedCrypto(numbers: () => (() => number) | undefined): Undo[] {
  const getRandomValues = <Values extends ArrayBufferView<ArrayBuffer>>(values: Values): Values => {
    // The browser's own comes first, for its checks of the argument.
    fillTruly(values);
    const next = numbers();
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    if (next) bytes.set(bytes.map(() => next() >>> 24));
    return values;
  };
  const randomUUID = (): string => {
    const bytes = getRandomValues(new Uint8Array(16));
    const marked = (byte: number, at: number) => (at === 6 ? (byte & 15) | 64 : at === 8 ? (byte & 63) | 128 : byte);
    const hex = [...bytes].map((byte, at) => marked(byte, at).toString(16).padStart(2, '0')).join('');
    return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  };
  // A page that is not a secure context has no `randomUUID`.
  const present = Object.entries({ getRandomValues, randomUUID }).filter(([name]) => name in crypto);
  return present.map(([name, value]) => override(crypto, name, { value }));
}

/** The seeded function stands on the object, and the browser's stays on its prototype. */
function fillTruly<Values extends ArrayBufferView<ArrayBuffer>>(values: Values): Values {
  return Object.getPrototypeOf(crypto).getRandomValues.call(crypto, values);
}
