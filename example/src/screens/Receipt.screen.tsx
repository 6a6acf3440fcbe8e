import { defineScreen } from 'storybook-addon-screen-factory';
import { Receipt } from './Receipt';

/** Shown once a transfer has gone through. */
export default defineScreen(Receipt, {
  id: 'screens-receipt',
  title: 'Screens/Receipt',
  useCases: {
    Sent: { props: { payee: 'Priya Nair', amount: 4250, reference: 'TRN-20418', onDone() {} } },
  },
});
