import { defineScreen } from 'storybook-addon-screen-factory';
import { longName, maya } from '../fixtures/bank';
import { useSession } from '../session';
import { Profile } from './Profile';

/** Who is signed in. Everything here comes from the session store. */
export default defineScreen(Profile, {
  useCases: {
    'Not verified': { state: { user: { ...maya, verified: false } } },
    /** `prepare` changes the store, and nothing has to change it back. */
    'Very long name': { state: { user: longName }, prepare: () => useSession.setState({ balancesHidden: true }) },
  },
});
