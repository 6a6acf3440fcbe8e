import { useApi } from '../api/client';
import type { Goal } from '../api/types';
import { Icon } from '../components/Icon';
import { Loaded } from '../components/Loaded';
import { Meter } from '../components/Meter';
import { Money } from '../components/Money';

/** What the customer is saving for. */
export function Goals() {
  const query = useApi<Goal[]>('/api/goals');
  return (
    <>
      <h1>Goals</h1>
      <Loaded query={query}>
        {(goals) => (
          <div className="columns">
            {goals.map(({ name, saved, target }) => (
              <section key={name} className="panel">
                <div className="row">
                  <span className="badge">
                    <Icon name="flag" />
                  </span>
                  <h2 className="grow">{name}</h2>
                  <Money pence={saved} />
                </div>
                <Meter label={name} value={saved} max={target} />
                <small className="row">
                  <span>
                    <Money pence={target - saved} /> to go
                  </span>
                </small>
              </section>
            ))}
          </div>
        )}
      </Loaded>
    </>
  );
}
