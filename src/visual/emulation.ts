import type { Mode } from '../catalog/modes.ts';
import type { Tab } from './tab.ts';

const BLINK_SETTINGS = [
  // Stills GIFs and SVG animations.
  'imageAnimationPolicy=2',
  // Draws what lies below the fold. Asking for that with each capture would resize the page and end `pointer: coarse`.
  'mainFrameClipsContent=false',
  // A mouse, whatever the machine has. Playwright sets the same, but only the last of two switches counts.
  'primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
];

/** Takes history and hardware out of the pixels. */
export const RENDERING_ARGUMENTS = [
  '--disable-gpu',
  '--disable-partial-raster',
  '--disable-lcd-text',
  '--font-render-hinting=none',
  '--disable-checker-imaging',
  `--blink-settings=${BLINK_SETTINGS.join()}`,
];

/** Optimised code dies with its page, so it is made only of what is twenty times as hot as usual. Long loops still get it. */
const LATE_OPTIMISING = '--js-flags=--invocation-count-for-maglev=8000 --invocation-count-for-turbofan=60000';

/** A new document keeps the last one's compositor. The first feature is Playwright's, whose switch this one replaces. */
const SAME_COMPOSITOR = '--enable-features=CDPScreenshotNewSurface,RenderDocument:level/subframe';

/** For a browser that loads a page for each picture. */
export const BRIEF_PAGES = [LATE_OPTIMISING, SAME_COMPOSITOR];

/** For a browser that loads the same scripts for each picture: it compiles all of them once, and keeps the result. */
export const VIEWER_ARGUMENTS = [...RENDERING_ARGUMENTS, ...BRIEF_PAGES].map((argument) =>
  argument.startsWith('--blink-settings=') ? `${argument},v8CacheOptions=4` : argument,
);

/** A page that serves several pictures loads in this mode, so that none depends on which of them comes first. */
export const NEUTRAL_MODE: Mode = { name: 'neutral', device: { name: 'neutral', width: 1280, height: 720 } };

export async function emulate(tab: Tab, mode: Mode): Promise<void> {
  const { device, variant } = mode;
  const { width, height, touch = false, safeArea } = device;
  const { session } = tab;
  const features = [{ name: 'prefers-color-scheme', value: variant?.colorScheme ?? 'light' }];
  const locale = variant?.locale ?? 'en-US';
  const change = async (...[command, parameters]: Parameters<Tab['session']['send']>): Promise<void> => {
    const text = JSON.stringify(parameters);
    if (tab.emulated.get(command) === text) return;
    await session.send(command, parameters);
    tab.emulated.set(command, text);
  };
  await Promise.all([
    // Not `mobile`: that zooms out of a page that is too wide, which hides the fault.
    change('Emulation.setDeviceMetricsOverride', {
      width,
      height,
      screenWidth: width,
      screenHeight: height,
      deviceScaleFactor: 1,
      mobile: false,
    }),
    // Switching touch off leaves the page with no pointer at all, even if it was off.
    touch !== tab.touch && session.send('Emulation.setTouchEmulationEnabled', { enabled: touch, maxTouchPoints: 5 }),
    change('Emulation.setEmulatedMedia', { features }),
    change('Emulation.setLocaleOverride', { locale }),
    change('Emulation.setUserAgentOverride', { userAgent: '', acceptLanguage: locale }),
    change('Emulation.setSafeAreaInsetsOverride', {
      insets: { top: 0, right: 0, bottom: 0, left: 0, ...safeArea },
    }).catch((error: unknown) => {
      if (!safeArea || !String(error).includes("wasn't found")) return;
      throw new Error(`This browser cannot emulate the safe area of ${device.name}. Use Chromium 136 or later.`);
    }),
  ]);
  if (tab.touch && !touch) await restoreMouse(tab);
  tab.touch = touch;
}

/** Of all commands, only this one brings the mouse back after touch. */
async function restoreMouse({ session }: Tab): Promise<void> {
  const clip = { x: 0, y: 0, width: 1, height: 1, scale: 1 };
  await session.send('Page.captureScreenshot', { clip, captureBeyondViewport: true });
}
