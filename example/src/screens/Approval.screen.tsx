import { defineScreen } from 'storybook-addon-screen-factory';
import { Approval } from './Approval';

/** Asks the customer to confirm an online payment. It has no route, so only a real purchase shows it. */
export default defineScreen(Approval, {
  id: 'screens-approval',
  title: 'Screens/Approval',
  props: { onApprove() {}, onReject() {} },
  tags: ['security'],
  useCases: {
    'Online purchase': { props: { merchant: 'Margin Books', amount: 2399 } },
    /** The purchase started far from the customer's phone. */
    'Unusual place': { props: { merchant: 'Gadget Depot', amount: 129_900, unusualPlace: 'Reykjavík' } },
  },
});
