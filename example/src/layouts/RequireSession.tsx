import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { useSession } from '../session';

export function RequireSession({ children }: { children: ReactNode }) {
  const user = useSession((session) => session.user);
  if (!user) return <Navigate to="/sign-in" replace />;
  return children;
}
