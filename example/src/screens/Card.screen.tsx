import { defineScreen } from 'storybook-addon-screen-factory';
import { userEvent, within } from 'storybook/test';
import { Card } from './Card';

/** The customer's debit card and its controls. */
export default defineScreen(Card, {
  useCases: {
    Active: {},
    /** Freezing writes to the query cache, which the next use case must not see. */
    'Just frozen': {
      async play({ canvasElement }) {
        await userEvent.click(await within(canvasElement).findByRole('button', { name: 'Freeze card' }));
      },
    },
    /** The same card, three years on. */
    'About to expire': { now: '2029-08-20T09:41:00Z' },
  },
});
