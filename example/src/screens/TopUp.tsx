import { useMutation } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import { request } from '../api/client';
import { AmountField, penceIn } from '../components/AmountField';
import { Banner } from '../components/Banner';
import { Icon } from '../components/Icon';
import { Approval } from './Approval';

export function TopUp() {
  const navigate = useNavigate();
  const topUp = useMutation({ mutationFn: (amount: number) => request('/api/top-ups', { amount }) });

  if (topUp.isSuccess) {
    return (
      <Approval
        merchant="Tern top-up"
        amount={topUp.variables}
        onApprove={() => navigate('/')}
        onReject={topUp.reset}
      />
    );
  }
  return (
    <form
      className="stack narrow"
      onSubmit={(event) => {
        event.preventDefault();
        topUp.mutate(penceIn(event.currentTarget));
      }}
    >
      <h1>Top up</h1>
      <AmountField initial="50.00" />
      <div className="panel row">
        <span className={topUp.error ? 'badge danger' : 'badge'}>
          <Icon name="card" />
        </span>
        <span className="grow">
          <strong>Debit card ending 0341</strong>
          <small>Arrives in seconds</small>
        </span>
      </div>
      {topUp.error && (
        <Banner tone="danger" title="Your card was declined">
          {topUp.error.message}
        </Banner>
      )}
      <button className="button" disabled={topUp.isPending}>
        Add money
      </button>
    </form>
  );
}
