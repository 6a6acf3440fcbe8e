import { Link, NavLink, Outlet } from 'react-router';
import { Avatar } from '../components/Avatar';
import { Brand } from '../components/Brand';
import { Icon } from '../components/Icon';
import { useSession } from '../session';
import './AppLayout.css';

const TABS = [
  { to: '/', icon: 'home', label: 'Home' },
  { to: '/send', icon: 'send', label: 'Send' },
  { to: '/card', icon: 'card', label: 'Card' },
  { to: '/insights', icon: 'chart', label: 'Insights' },
  { to: '/goals', icon: 'flag', label: 'Goals' },
] as const;

export function AppLayout() {
  const user = useSession((session) => session.user);
  return (
    <div className="app">
      <header>
        <Brand />
        <Link to="/profile" aria-label="Profile">
          <Avatar name={user?.name ?? ''} />
        </Link>
      </header>
      <nav aria-label="Main">
        {TABS.map(({ to, icon, label }) => (
          <NavLink key={to} to={to} end>
            <Icon name={icon} />
            {label}
          </NavLink>
        ))}
      </nav>
      <main>
        <Outlet />
      </main>
    </div>
  );
}
