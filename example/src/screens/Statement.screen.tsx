import { defineScreen } from 'storybook-addon-screen-factory';
import { saver } from '../fixtures/bank';
import { Statement } from './Statement';

/** One account and its payments. The route's loader fetches the account. */
export default defineScreen(Statement, {
  useCases: {
    /** The real loader runs, against the project's network answers. */
    'Current account': { url: '/accounts/everyday' },
    /** `loaderData` stands in for the loader. */
    'Untouched savings': {
      url: '/accounts/fixed',
      loaderData: { ...saver, id: 'fixed', name: 'One-year fix', balance: 500_000, interest: '4.6%' },
      network: { 'GET /api/transactions': { json: [] } },
    },
  },
});
