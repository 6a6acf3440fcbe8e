import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';

/** The PNG files under `folder`, sorted, relative to it and with `/`. */
export function picturesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  return paths.filter((path) => path.endsWith('.png')).toSorted();
}

/** Decodes a picture, which throws unless the file is whole. `colourAt` gives `#rrggbb`. */
export function readPicture(...path) {
  const { width, height, data } = PNG.sync.read(readFileSync(join(...path)));
  const colourAt = (x, y) => `#${data.toString('hex', (y * width + x) * 4, (y * width + x) * 4 + 3)}`;
  return { width, height, colourAt };
}
