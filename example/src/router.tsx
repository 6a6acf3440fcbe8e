import { createBrowserRouter } from 'react-router';
import { request } from './api/client';
import type { Account } from './api/types';
import { Spinner } from './components/Loaded';
import { AppLayout } from './layouts/AppLayout';
import { RequireSession } from './layouts/RequireSession';
import { WelcomeLayout } from './layouts/WelcomeLayout';

export const router = createBrowserRouter([
  {
    element: <WelcomeLayout />,
    HydrateFallback: Spinner,
    children: [
      { path: '/sign-in', lazy: async () => ({ Component: (await import('./screens/SignIn')).SignIn }) },
      { path: '/enrol', lazy: async () => ({ Component: (await import('./screens/Enrolment')).Enrolment }) },
    ],
  },
  {
    path: '/',
    element: (
      <RequireSession>
        <AppLayout />
      </RequireSession>
    ),
    HydrateFallback: Spinner,
    children: [
      { index: true, lazy: async () => ({ Component: (await import('./screens/Home')).Home }) },
      {
        path: 'accounts/:accountId',
        loader: ({ params }) => request<Account>(`/api/accounts/${params.accountId}`),
        lazy: async () => ({ Component: (await import('./screens/Statement')).Statement }),
      },
      { path: 'payments/:paymentId', lazy: async () => ({ Component: (await import('./screens/Payment')).Payment }) },
      { path: 'send', lazy: async () => ({ Component: (await import('./screens/Send')).Send }) },
      { path: 'top-up', lazy: async () => ({ Component: (await import('./screens/TopUp')).TopUp }) },
      { path: 'card', lazy: async () => ({ Component: (await import('./screens/Card')).Card }) },
      { path: 'insights', lazy: async () => ({ Component: (await import('./screens/Insights')).Insights }) },
      { path: 'goals', lazy: async () => ({ Component: (await import('./screens/Goals')).Goals }) },
      { path: 'rewards', lazy: async () => ({ Component: (await import('./screens/Rewards')).Rewards }) },
      { path: 'rewards/:productId', lazy: async () => ({ Component: (await import('./screens/Reward')).Reward }) },
      { path: 'contacts', lazy: async () => ({ Component: (await import('./screens/Contacts')).Contacts }) },
      { path: 'profile', lazy: async () => ({ Component: (await import('./screens/Profile')).Profile }) },
      { path: '*', lazy: async () => ({ Component: (await import('./screens/NotFound')).NotFound }) },
    ],
  },
]);
