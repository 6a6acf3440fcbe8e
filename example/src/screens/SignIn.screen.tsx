import { defineScreen } from 'storybook-addon-screen-factory';
import { userEvent, within } from 'storybook/test';
import { SignIn } from './SignIn';

const remembered = { local: { 'tern.email': 'maya@example.com' }, cookies: { tern_customer: 'Maya' } };

async function submit({ canvasElement }: { canvasElement: HTMLElement }) {
  const screen = within(canvasElement);
  await userEvent.type(await screen.findByLabelText('Passcode'), '1234');
  await userEvent.click(screen.getByRole('button', { name: 'Sign in' }));
}

/** The way in for customers who have no session. */
export default defineScreen(SignIn, {
  state: { user: null },
  useCases: {
    /** Nothing is known about this device. */
    'First visit': {},
    /** The last try before the account locks. */
    'Wrong passcode': {
      storage: remembered,
      network: { 'POST /api/session': { status: 401, json: { message: 'Wrong passcode. You have one try left.' } } },
      play: submit,
    },
    /** Three wrong passcodes in a row. */
    'Account locked': {
      storage: remembered,
      network: {
        'POST /api/session': {
          status: 423,
          json: { message: 'The passcode was wrong three times. Call the number on your card to unlock it.' },
        },
      },
      play: submit,
      tags: ['security'],
    },
  },
});
