import type { StandIn } from '../stand-in.ts';
import { claimsOf } from '../token.ts';
import type { SessionUser } from '../user.ts';

/** Auth0's Next.js package asks the app's server who is signed in: version 3 at `me`, and version 4 at `profile`. */
export function auth0Next(user: SessionUser | null): StandIn {
  const profile = () => (user ? { json: claimsOf(user) } : { status: 204 });
  return {
    answers: { 'GET /auth/me': profile, 'GET /auth/profile': profile },
  };
}
