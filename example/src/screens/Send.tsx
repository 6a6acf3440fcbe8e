import { useMutation } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import { request, useApi } from '../api/client';
import type { Payee } from '../api/types';
import { AmountField, penceIn } from '../components/AmountField';
import { Avatar } from '../components/Avatar';
import { Banner } from '../components/Banner';
import { Loaded } from '../components/Loaded';
import { Receipt } from './Receipt';

export function Send() {
  const navigate = useNavigate();
  const payees = useApi<Payee[]>('/api/payees');
  const transfer = useMutation({
    mutationFn: (order: { payee: string; amount: number }) => request<{ reference: string }>('/api/transfers', order),
  });

  if (transfer.isSuccess) return <Receipt {...transfer.variables} {...transfer.data} onDone={() => navigate('/')} />;
  return (
    <form
      className="stack narrow"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        transfer.mutate({ payee: String(new FormData(form).get('payee')), amount: penceIn(form) });
      }}
    >
      <h1>Send money</h1>
      <Loaded query={payees}>
        {(people) => (
          <div className="panel">
            <h2>To</h2>
            {people.map(({ id, name }, index) => (
              <label key={id} className="row">
                <Avatar name={name} />
                <strong className="grow">{name}</strong>
                <input type="radio" name="payee" value={name} defaultChecked={index === 0} />
              </label>
            ))}
          </div>
        )}
      </Loaded>
      <AmountField />
      {transfer.error && (
        <Banner tone="warning" title="Not sent">
          {transfer.error.message}
        </Banner>
      )}
      <button className="button" disabled={transfer.isPending}>
        Send now
      </button>
    </form>
  );
}
