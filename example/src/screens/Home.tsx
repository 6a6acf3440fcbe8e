import { Link } from 'react-router';
import { useApi } from '../api/client';
import type { Account } from '../api/types';
import { Activity } from '../components/Activity';
import { Banner } from '../components/Banner';
import { Icon } from '../components/Icon';
import { Loaded } from '../components/Loaded';
import { Money } from '../components/Money';
import { greeting } from '../format';
import { useSession } from '../session';
import './Home.css';

export function Home() {
  const user = useSession((session) => session.user);
  const accounts = useApi<Account[]>('/api/accounts');
  return (
    <>
      <h1>
        {greeting()}, {user?.name.split(' ')[0]}
      </h1>
      <div className="columns">
        <Loaded query={accounts}>{([main, ...others]) => main && <Balances main={main} others={others} />}</Loaded>
        <Activity accountId="everyday" limit={6} />
      </div>
    </>
  );
}

function Balances({ main, others }: { main: Account; others: Account[] }) {
  const { balancesHidden, toggleBalances } = useSession();
  const overdrawn = main.balance < 0;
  return (
    <div className="stack">
      <Link className={overdrawn ? 'hero overdrawn' : 'hero'} to={`/accounts/${main.id}`}>
        <span>{main.name}</span>
        <span className="figure">
          <Money pence={main.balance} />
        </span>
        <small>{main.number}</small>
      </Link>
      {overdrawn && (
        <Banner tone="danger" title="You are overdrawn">
          Add money before midnight and there is no charge.
        </Banner>
      )}
      <div className="shortcuts">
        <Link to="/send">
          <Icon name="send" /> Send
        </Link>
        <Link to="/top-up">
          <Icon name="plus" /> Top up
        </Link>
        <button onClick={toggleBalances}>
          <Icon name="eye" /> {balancesHidden ? 'Show' : 'Hide'}
        </button>
      </div>
      {others.map(({ id, name, interest, balance }) => (
        <Link key={id} className="panel row" to={`/accounts/${id}`}>
          <span className="grow">
            <strong>{name}</strong>
            <small>Earning {interest}</small>
          </span>
          <Money pence={balance} />
        </Link>
      ))}
    </div>
  );
}
