import { useLoaderData } from 'react-router';
import type { Account } from '../api/types';
import { Activity } from '../components/Activity';
import { Money } from '../components/Money';

export function Statement() {
  const account = useLoaderData<Account>();
  return (
    <>
      <h1>{account.name}</h1>
      <div className="columns">
        <div className="hero">
          <span>Available</span>
          <span className="figure">
            <Money pence={account.balance} />
          </span>
          <small>{account.interest ? `Earning ${account.interest} a year` : account.number}</small>
        </div>
        <Activity accountId={account.id} />
      </div>
    </>
  );
}
