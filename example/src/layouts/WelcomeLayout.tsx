import { Outlet } from 'react-router';
import { Brand } from '../components/Brand';
import './WelcomeLayout.css';

export function WelcomeLayout() {
  return (
    <div className="welcome">
      <aside>
        <img src={`${import.meta.env.BASE_URL}coast.svg`} alt="" />
        <p>Money that travels light.</p>
      </aside>
      <main>
        <Brand />
        <Outlet />
      </main>
    </div>
  );
}
