import { defineScreen } from 'storybook-addon-screen-factory';
import { spending } from '../fixtures/bank';
import { Insights } from './Insights';

/** Spending by month and category. Loading, Server error and Offline come for free. */
export default defineScreen(Insights, {
  freeUseCases: true,
  useCases: {
    'On track': {},
    'Over budget': { network: { 'GET /api/spending': { json: { ...spending, budget: 90_000 } } } },
  },
});
