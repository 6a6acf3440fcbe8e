import { useApi } from '../api/client';
import type { Spending } from '../api/types';
import { Banner } from '../components/Banner';
import { CATEGORY_NAMES, CategoryBadge } from '../components/Category';
import { Loaded } from '../components/Loaded';
import { Money } from '../components/Money';
import './Insights.css';

export function Insights() {
  const query = useApi<Spending>('/api/spending');
  return (
    <>
      <h1>Insights</h1>
      <Loaded query={query}>{(spending) => <Breakdown {...spending} />}</Loaded>
    </>
  );
}

function Breakdown({ budget, months, categories }: Spending) {
  const spent = months.at(-1)?.total ?? 0;
  const highest = Math.max(...months.map(({ total }) => total));
  return (
    <div className="columns">
      <section className="panel stack">
        <div>
          <small>Spent this month</small>
          <p className="figure">
            <Money pence={spent} />
          </p>
        </div>
        {spent > budget && (
          <Banner tone="warning" title="Over budget">
            You planned to spend <Money pence={budget} />.
          </Banner>
        )}
        <div className="bars">
          {months.map(({ name, total }) => (
            <small key={name}>
              <span style={{ height: `${(total / highest) * 7}rem` }} />
              {name}
            </small>
          ))}
        </div>
      </section>
      <section className="panel">
        <h2>Where it went</h2>
        {categories.map(({ category, total }) => (
          <div key={category} className="row">
            <CategoryBadge category={category} />
            <strong className="grow">{CATEGORY_NAMES[category]}</strong>
            <Money pence={total} />
          </div>
        ))}
      </section>
    </div>
  );
}
