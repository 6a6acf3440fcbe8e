import { http, HttpResponse } from 'msw';
import { defineScreen } from 'storybook-addon-screen-factory';
import { expect, userEvent, within } from 'storybook/test';
import { everyday } from '../fixtures/bank';
import { formatMoney } from '../format';
import { Send } from './Send';

const refuseTransfer = http.post<never, { amount: number }>('/api/transfers', async ({ request }) => {
  const { amount } = await request.json();
  const message = `You need ${formatMoney(amount - everyday.balance)} more in your account.`;
  return HttpResponse.json({ message }, { status: 422 });
});

/** A transfer to a saved payee. */
export default defineScreen(Send, {
  useCases: {
    'Choose a payee': {},
    /** An MSW handler works the shortfall out from the request. */
    'Not enough money': {
      network: [refuseTransfer],
      async play({ canvasElement }) {
        const screen = within(canvasElement);
        await userEvent.click(await screen.findByLabelText(/Priya Nair/));
        await userEvent.type(screen.getByLabelText('Amount in pounds'), '3000');
        await userEvent.click(screen.getByRole('button', { name: 'Send now' }));
        await expect(await screen.findByRole('alert', {}, { timeout: 10_000 })).toHaveTextContent('£156.48 more');
      },
    },
  },
});
