import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

export interface Difference {
  /** Such as `120 pixels differ (0.04%)`. */
  description: string;
  /** Draws the differing pixels in red. Absent when the baseline cannot be read. */
  draw?: () => Buffer;
}

/** Forgives one step in 255, which is rounding. Pixelmatch's default would also forgive another shade of blue. */
const PIXEL_RULES = { threshold: 0.005, includeAA: true };

/** Nothing when the pictures have one size and at most the share `threshold` of their pixels differs. */
export function compare(expected: Buffer, actual: Buffer, threshold: number): Difference | undefined {
  if (expected.equals(actual)) return undefined;
  let before: PNG;
  try {
    before = PNG.sync.read(expected);
  } catch {
    return { description: 'The baseline is not a PNG; if it is a Git LFS pointer, run "git lfs pull"' };
  }
  const after = PNG.sync.read(actual);
  const [width, height] = [Math.max(before.width, after.width), Math.max(before.height, after.height)];
  const diff = new PNG({ width, height });
  const pixels = pixelmatch(padded(before, diff), padded(after, diff), diff.data, width, height, PIXEL_RULES);
  // Trying every filter on every row takes several times as long, for a file that is looked at once.
  const draw = (): Buffer => PNG.sync.write(diff, { filterType: 0, deflateLevel: 1 });
  if (before.width !== after.width || before.height !== after.height) {
    return {
      draw,
      description: `The size went from ${before.width}×${before.height} to ${after.width}×${after.height}`,
    };
  }
  const share = pixels / (width * height);
  if (share <= threshold) return undefined;
  return { draw, description: `${pixels} pixels differ (${Number((share * 100).toPrecision(2))}%)` };
}

function padded(picture: PNG, { width, height }: PNG): Buffer {
  if (picture.width === width && picture.height === height) return picture.data;
  const larger = new PNG({ width, height });
  PNG.bitblt(picture, larger, 0, 0, picture.width, picture.height);
  return larger.data;
}
