import { Link } from 'react-router';
import { useApi } from '../api/client';
import type { Transaction } from '../api/types';
import { formatDay } from '../format';
import { CategoryBadge } from './Category';
import { Loaded } from './Loaded';
import { Message } from './Message';
import { Money } from './Money';

export function Activity({ accountId, limit }: { accountId: string; limit?: number }) {
  const query = useApi<Transaction[]>(`/api/transactions?account=${accountId}`);
  return (
    <section className="panel">
      <h2>Recent activity</h2>
      <Loaded query={query}>
        {(transactions) =>
          transactions.length === 0 ? (
            <Message icon="income" title="Nothing here yet">
              Payments show up the moment they happen.
            </Message>
          ) : (
            transactions.slice(0, limit).map(({ id, merchant, category, date, amount }) => (
              <Link key={id} className="row" to={`/payments/${id}`}>
                <CategoryBadge category={category} />
                <span className="grow">
                  <strong>{merchant}</strong>
                  <small>{formatDay(date)}</small>
                </span>
                <Money pence={amount} signed />
              </Link>
            ))
          )
        }
      </Loaded>
    </section>
  );
}
