import { defineScreen } from 'storybook-addon-screen-factory';
import { Enrolment } from './Enrolment';

/** Opening an account. In real life each step needs a new phone number and a passport. */
export default defineScreen(Enrolment, {
  state: { user: null },
  useCases: {
    'Step 1': {},
    /** The number comes from the step before. */
    'Step 2': { url: '/enrol?step=2', storage: { session: { 'tern.phone': '07700 900418' } } },
    'Step 3': { url: '/enrol?step=3' },
    /** The identity check sent the customer back. */
    'Photo rejected': { url: '/enrol?step=3&retake' },
    'In review': { url: '/enrol?step=4' },
  },
});
