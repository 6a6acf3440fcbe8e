// The usual way to test a Storybook with Playwright: a page load and `toHaveScreenshot` for each story and device.
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

const { url, pictures } = JSON.parse(readFileSync(`${process.env.RECIPE_APP}/recipe.json`, 'utf8'));

for (const { storyId, device, baseline } of pictures) {
  test.describe(device.name, () => {
    test.use({ viewport: { width: device.width, height: device.height }, hasTouch: device.touch ?? false });

    test(storyId, async ({ page, context }) => {
      if (device.safeArea) {
        const session = await context.newCDPSession(page);
        await session.send('Emulation.setSafeAreaInsetsOverride', { insets: device.safeArea });
      }
      await page.goto(`${url}iframe.html?id=${encodeURIComponent(storyId)}&viewMode=story`);
      await page.waitForFunction(() => window.__STORYBOOK_PREVIEW__?.currentRender?.phase === 'finished');
      await expect(page).toHaveScreenshot(baseline.split('/').slice(1), { fullPage: true });
    });
  });
}
