import axe from 'axe-core';

/** What axe rates serious or critical inside `selector`. Frames are left out: they show the app, not our UI. */
export async function seriousViolations(page, selector) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(async (include) => {
    // Contrast is wrong half-way through a fade.
    const finite = document.getAnimations().filter(({ effect }) => effect.getComputedTiming().endTime !== Infinity);
    await Promise.allSettled(finite.map(({ finished }) => finished));
    return window.axe.run(include, { iframes: false });
  }, selector);
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
}
