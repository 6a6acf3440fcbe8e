import { expect, it } from 'vitest';
import { answerPoll, greetOverSocket } from '../../../src/runtime/conditions/network/socket-io.ts';

it('greets a polling Socket.IO client, and lets it in once', async () => {
  const story = {};
  const ask = (method, sid = '') => answerPoll(story, method, new URL(`http://a.test/?EIO=4&transport=polling${sid}`));
  expect(await ask('GET').text()).toMatch(/^0\{"sid":"sample","upgrades":\[\]/);
  expect(await ask('POST', '&sid=sample').text()).toBe('ok');
  expect(await ask('GET', '&sid=sample').text()).toBe('40{"sid":"sample"}');
  const reader = ask('GET', '&sid=sample').body.getReader();
  const next = reader.read();
  await reader.cancel();
  expect(await next).toEqual({ done: true, value: undefined });
});

it('lets a Socket.IO client on a WebSocket into its namespace, and ignores its events', () => {
  const sent = [];
  const events = new EventTarget();
  greetOverSocket({ events, send: (data) => sent.push(data) });
  for (const data of ['40/chat,{"token":"x"}', '42["typing"]'])
    events.dispatchEvent(new MessageEvent('message', { data }));
  expect(sent).toEqual([expect.stringMatching(/^0\{/), '40/chat,{"sid":"sample"}']);
});
