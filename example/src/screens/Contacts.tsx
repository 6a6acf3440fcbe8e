import { useApi } from '../api/client';
import type { Contact } from '../api/types';
import { Avatar } from '../components/Avatar';
import { Loaded } from '../components/Loaded';
import { formatDay } from '../format';

/** Nothing is written for this screen: its data is made up from the type Contact. */
export function Contacts() {
  const query = useApi<Contact[]>('/api/contacts');
  return (
    <div className="stack narrow">
      <h1>People you pay</h1>
      <Loaded query={query}>
        {(contacts) => (
          <section className="panel">
            {contacts.map(({ id, name, email, lastPaidAt }) => (
              <div key={id} className="row">
                <Avatar name={name} />
                <span className="grow">
                  <strong>{name}</strong>
                  <small>{email}</small>
                </span>
                <small>{formatDay(lastPaidAt)}</small>
              </div>
            ))}
          </section>
        )}
      </Loaded>
    </div>
  );
}
