import { compare } from './baselines/compare.ts';
import { paintMasks } from './page/masks.ts';
import type { PageSize } from './page/size.ts';
import { StoryFailure } from './viewer.ts';
import type { Tab } from './tab.ts';

/** Chromium repeats or drops what lies beyond its largest texture. */
export const TALLEST_PICTURE = 16_384;

export interface Capture {
  png: Buffer;
  /** Whether the page goes on below the picture. */
  isCut: boolean;
}

/** One PNG as wide as the device and as tall as the page. Give `size` only if it has just been measured. */
export async function capture({ page, session }: Tab, mask: string[] = [], size?: PageSize): Promise<Capture> {
  if (mask.length > 0) {
    const [invalid] = await page.evaluate(paintMasks, mask);
    if (invalid !== undefined) throw new StoryFailure({ invalidMask: invalid });
  }
  const { width, height, pageHeight, x } =
    size && mask.length === 0 ? size : await page.evaluate(() => window.screenFactoryReaders.measurePage());
  const clip = { x, y: 0, width, height: Math.min(pageHeight, TALLEST_PICTURE), scale: 1 };
  const { data } = await session.send('Page.captureScreenshot', {
    format: 'png',
    optimizeForSpeed: true,
    ...(pageHeight > height && { clip }),
  });
  return { png: Buffer.from(data, 'base64'), isCut: pageHeight > TALLEST_PICTURE };
}

export interface Still extends Capture {
  isStable: boolean;
}

interface StillOptions {
  mask: string[];
  size: PageSize;
  expected: Buffer | undefined;
  threshold: number;
}

const PATIENCE = 4000;

/** Captures until a picture is the expected one or repeats the last, so an unchanged screen costs one capture. */
export async function captureStill(tab: Tab, { mask, size, expected, threshold }: StillOptions): Promise<Still> {
  const deadline = performance.now() + PATIENCE;
  let previous: Buffer | undefined;
  for (let attempt = 1; ; attempt++) {
    const taken = await capture(tab, mask, attempt === 1 ? size : undefined);
    const repeats = threshold > 0 ? previous && !compare(previous, taken.png, threshold) : previous?.equals(taken.png);
    if (repeats || expected?.equals(taken.png)) return { ...taken, isStable: true };
    if (attempt >= 3 && performance.now() > deadline) return { ...taken, isStable: false };
    previous = taken.png;
    await tab.page.evaluate(() => window.screenFactoryMotion.rest());
  }
}
