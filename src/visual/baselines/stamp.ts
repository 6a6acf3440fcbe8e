import { crc32 } from 'node:zlib';

/** Kept in a text chunk of each baseline. It is how we know that a file is ours, and what it shows. */
export interface Stamp {
  formatVersion: number;
  platform: string;
  browser: string;
  storyId: string;
  mode: string;
  device: string;
}

/** The signature and the IHDR chunk, which must come first. */
const HEADER_LENGTH = 33;
const LABEL = 'tEXtscreen-factory\0';

export function withStamp(png: Buffer, stamp: Stamp): Buffer {
  // A tEXt chunk holds Latin-1 only.
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const body = Buffer.from(LABEL + JSON.stringify(stamp).replace(/[^ -~]/g, escape), 'latin1');
  const [length, checksum] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(body.length - 4);
  checksum.writeUInt32BE(crc32(body));
  return Buffer.concat([png.subarray(0, HEADER_LENGTH), length, body, checksum, png.subarray(HEADER_LENGTH)]);
}

/** Undoes `withStamp`. Any other file comes back as it is, with no stamp. */
export function splitStamp(file: Buffer): { png: Buffer; stamp?: Stamp } {
  const text = HEADER_LENGTH + 4 + LABEL.length;
  if (file.toString('latin1', HEADER_LENGTH + 4, text) !== LABEL) return { png: file };
  const end = HEADER_LENGTH + 8 + file.readUInt32BE(HEADER_LENGTH);
  try {
    const stamp = JSON.parse(file.toString('latin1', text, end)) as Stamp;
    return { stamp, png: Buffer.concat([file.subarray(0, HEADER_LENGTH), file.subarray(end + 4)]) };
  } catch {
    return { png: file };
  }
}
