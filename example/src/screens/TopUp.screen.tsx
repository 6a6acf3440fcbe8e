import { defineScreen } from 'storybook-addon-screen-factory';
import { userEvent, within } from 'storybook/test';
import { TopUp } from './TopUp';

/** Adding money from a card at another bank. */
export default defineScreen(TopUp, {
  useCases: {
    Ready: {},
    /** The other bank says no. */
    'Card declined': {
      network: {
        'POST /api/top-ups': {
          status: 402,
          json: { message: 'Nothing was taken. Ask its bank, or try another card.' },
        },
      },
      async play({ canvasElement }) {
        await userEvent.click(await within(canvasElement).findByRole('button', { name: 'Add money' }));
      },
    },
  },
});
