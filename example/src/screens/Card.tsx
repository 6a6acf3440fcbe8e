import { useMutation, useQueryClient } from '@tanstack/react-query';
import { request, useApi } from '../api/client';
import type { BankCard } from '../api/types';
import { Banner } from '../components/Banner';
import { Icon } from '../components/Icon';
import { Loaded } from '../components/Loaded';
import { Meter } from '../components/Meter';
import { Money } from '../components/Money';
import { formatDay } from '../format';
import { useSession } from '../session';
import './Card.css';

const MONTH = 30 * 24 * 60 * 60 * 1000;

export function Card() {
  const user = useSession((session) => session.user);
  const queryClient = useQueryClient();
  const query = useApi<BankCard>('/api/card');
  const change = useMutation({
    mutationFn: (action: 'freeze' | 'unfreeze') => request<BankCard>(`/api/card/${action}`, {}),
    onSuccess: (card) => queryClient.setQueryData(['/api/card'], card),
  });
  return (
    <>
      <h1>Your card</h1>
      <Loaded query={query}>
        {({ lastDigits, expires, frozen, spent, limit }) => (
          <div className="columns">
            <div className={frozen ? 'plastic frozen' : 'plastic'} dir="ltr">
              <strong>Tern</strong>
              <span>{frozen ? 'Frozen' : 'Debit'}</span>
              <p>•••• •••• •••• {lastDigits}</p>
              <span>{user?.name}</span>
              <span>
                {expires.slice(5, 7)}/{expires.slice(2, 4)}
              </span>
            </div>
            <div className="stack">
              {Date.parse(expires) - Date.now() < MONTH && (
                <Banner tone="warning" title={`This card expires on ${formatDay(expires)}`}>
                  The new one is in the post.
                </Banner>
              )}
              <div className="panel stack">
                <h2>Monthly limit</h2>
                <Meter label="Monthly limit" value={spent} max={limit} />
                <p className="muted">
                  <Money pence={spent} /> of <Money pence={limit} />
                </p>
              </div>
              <button className="button soft" onClick={() => change.mutate(frozen ? 'unfreeze' : 'freeze')}>
                <Icon name="lock" /> {frozen ? 'Unfreeze card' : 'Freeze card'}
              </button>
            </div>
          </div>
        )}
      </Loaded>
    </>
  );
}
