import { Message } from '../components/Message';

const NOTICES = {
  maintenance: {
    icon: 'clock',
    title: 'Back at 04:00',
    text: 'We are doing planned work. Your card keeps working in the meantime.',
    action: 'Try again',
  },
  outdated: {
    icon: 'income',
    title: 'Time for an update',
    text: 'This version of Tern is too old to keep your money safe.',
    action: 'Update now',
  },
} as const;

export function Notice({ reason, onRetry }: { reason: keyof typeof NOTICES; onRetry(): void }) {
  const { icon, title, text, action } = NOTICES[reason];
  const button = (
    <button className="button" onClick={() => onRetry()}>
      {action}
    </button>
  );
  return (
    <div className="takeover">
      <Message icon={icon} tone="warning" title={title} action={button}>
        {text}
      </Message>
    </div>
  );
}
