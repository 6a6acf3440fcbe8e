import { defineScreen } from 'storybook-addon-screen-factory';
import { Notice } from './Notice';

/** Stands in for the whole app when the bank cannot serve it. */
export default defineScreen(Notice, {
  id: 'screens-notice',
  title: 'Screens/Notice',
  useCases: ['maintenance', 'outdated'],
  render: (reason) => <Notice reason={reason} onRetry={() => {}} />,
});
