import { Avatar } from '../components/Avatar';
import { Banner } from '../components/Banner';
import { useSession } from '../session';

export function Profile() {
  const { user, setUser, balancesHidden } = useSession();
  if (!user) return null;
  return (
    <div className="stack narrow">
      <div className="row">
        <Avatar name={user.name} />
        <h1>{user.name}</h1>
      </div>
      {!user.verified && (
        <Banner tone="warning" title="We still need your ID">
          Until then you can send up to £250 a day.
        </Banner>
      )}
      <dl className="panel facts">
        <div>
          <dt>Email</dt>
          <dd>{user.email}</dd>
        </div>
        <div>
          <dt>Identity</dt>
          <dd>{user.verified ? 'Verified' : 'Not verified'}</dd>
        </div>
        <div>
          <dt>Balances</dt>
          <dd>{balancesHidden ? 'Hidden' : 'Shown'}</dd>
        </div>
      </dl>
      <button className="button soft" onClick={() => setUser(null)}>
        Sign out
      </button>
    </div>
  );
}
