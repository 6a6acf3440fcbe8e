import { defineScreen } from 'storybook-addon-screen-factory';
import { everyday, longName, saver } from '../fixtures/bank';
import { Home } from './Home';

/** Balances and the latest payments: the first thing a customer sees. */
export default defineScreen(Home, {
  title: 'Screens/Home',
  useCases: {
    /** Two accounts and a week of payments. */
    Everyday: {},
    /** The account was opened a minute ago. */
    'New customer': {
      network: { 'GET /api/accounts': { json: [{ ...everyday, balance: 0 }] }, 'GET /api/transactions': { json: [] } },
    },
    /** The rent went out before the salary came in. */
    Overdrawn: {
      now: '2026-03-18T21:30:00Z',
      network: { 'GET /api/accounts': { json: [{ ...everyday, balance: -18_240 }, saver] } },
    },
    /** The app reads this choice from storage as it starts. */
    'Balances hidden': { storage: { local: { 'tern.balances': 'hidden' } } },
    /** The longest name and the largest balance, also on the smallest phone. */
    'Very long name': {
      state: { user: longName },
      network: { 'GET /api/accounts': { json: [{ ...everyday, balance: 128_450_075 }, saver] } },
      devices: ['small-phone', 'iphone-16', 'phone-landscape', 'laptop'],
    },
  },
});
