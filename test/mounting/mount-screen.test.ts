import { findScreen, listScreens, mountScreen } from 'storybook-addon-screen-factory/screens';
import { expect, test } from 'vitest';

test('screens are found by name and by id', () => {
  expect(listScreens()).toHaveLength(18);
  expect(findScreen('TopUp')).toMatchObject({ id: 'screens-top-up', routes: ['/top-up'] });
  expect(findScreen('screens-top-up').name).toBe('TopUp');
});

test('a use case is mounted, settled and played, and unmounting gives the page back', async () => {
  const { container, report, unmount } = await mountScreen('TopUp', 'Card declined');
  expect(container.textContent).toContain('Your card was declined');
  expect(report.requests).toMatchObject([{ method: 'POST', status: 402 }]);
  expect(new Date().toISOString()).toMatch(/^2026-03-18/);
  await unmount();
  expect(container.isConnected).toBe(false);
  expect(new Date().toISOString()).not.toMatch(/^2026-03-18/);
});

test('options choose the container and the variant, and leave the play function out', async () => {
  const earlier = await mountScreen('Home');
  expect(earlier.container.textContent).toContain('Good morning, Maya');
  const container = document.body.appendChild(document.createElement('section'));
  const { unmount } = await mountScreen('TopUp', 'Card declined', { container, variant: 'rtl', play: false });
  expect(earlier.container.isConnected).toBe(false);
  expect(container.textContent).toContain('Add money');
  expect(container.textContent).not.toContain('declined');
  expect(document.dir).toBe('rtl');
  await unmount();
  expect(container.isConnected).toBe(true);
});

test('a wrong name is answered with the nearest one', async () => {
  expect(() => findScreen('Topup')).toThrow('There is no screen named "Topup".\nDid you mean "TopUp"?');
  await expect(mountScreen('TopUp', 'Nope')).rejects.toThrow(
    'TopUp has no use case named "Nope".\nUse one of: Ready, Card declined.',
  );
  await expect(mountScreen('TopUp', 'Ready', { variant: 'sepia' })).rejects.toThrow('There is no variant "sepia".');
});
