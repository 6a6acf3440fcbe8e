import { defineScreen } from 'storybook-addon-screen-factory';
import { coffee } from '../fixtures/bank';
import { Payment } from './Payment';

/** The details of one payment. A third use case, "Paid abroad", is a recording. */
export default defineScreen(Payment, {
  useCases: {
    'Morning coffee': { url: '/payments/1' },
    /** The bank's fraud check refused the payment. */
    'Suspected fraud': {
      url: '/payments/88',
      network: {
        'GET /api/transactions/:id': {
          json: {
            ...coffee,
            merchant: 'Gadget Depot',
            category: 'shopping',
            amount: -129_900,
            declined: 'It did not look like you. No money has left your account.',
          },
        },
      },
      tags: ['security'],
    },
  },
});
