import { useParams } from 'react-router';
import { useApi } from '../api/client';
import type { Transaction } from '../api/types';
import { Banner } from '../components/Banner';
import { CATEGORY_NAMES, CategoryBadge } from '../components/Category';
import { Loaded } from '../components/Loaded';
import { Money } from '../components/Money';
import { formatDay, formatMoney, formatTime } from '../format';

export function Payment() {
  const query = useApi<Transaction>(`/api/transactions/${useParams().paymentId}`);
  return (
    <Loaded query={query}>
      {({ merchant, category, amount, date, declined, foreign }) => (
        <div className="stack narrow">
          <div className="row">
            <CategoryBadge category={category} />
            <h1>{merchant}</h1>
          </div>
          <p className="figure">
            {declined ? (
              <s>
                <Money pence={amount} />
              </s>
            ) : (
              <Money pence={amount} signed />
            )}
          </p>
          {declined && (
            <Banner tone="danger" title="This payment was stopped">
              {declined}
            </Banner>
          )}
          <dl className="panel facts">
            <div>
              <dt>When</dt>
              <dd>
                {formatDay(date)}, {formatTime(date)}
              </dd>
            </div>
            <div>
              <dt>Category</dt>
              <dd>{CATEGORY_NAMES[category]}</dd>
            </div>
            {foreign && (
              <div>
                <dt>Local price</dt>
                <dd>
                  {formatMoney(foreign.amount, foreign.currency)}
                  <small>{foreign.rate}, no fee</small>
                </dd>
              </div>
            )}
            <div>
              <dt>Status</dt>
              <dd>{declined ? 'Stopped' : 'Complete'}</dd>
            </div>
          </dl>
        </div>
      )}
    </Loaded>
  );
}
