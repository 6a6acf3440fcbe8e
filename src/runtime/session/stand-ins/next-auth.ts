import { fieldsOf, optionsOf, type StandIn } from '../stand-in.ts';
import { lifeOf, tokenOf } from '../token.ts';
import { userWith, type SessionUser } from '../user.ts';

/** NextAuth's client asks its own endpoints for everything. */
export function nextAuth(user: SessionUser | null): StandIn {
  let current = user;
  // Version 5 takes `{}` for a session. Version 4 logs an error for null, but then is signed out too.
  const session = () => ({ json: current && sessionOf(current) });
  const goOn = (body: unknown) => ({
    json: { url: new URL(String(fieldsOf(body).callbackUrl ?? ''), location.href).href },
  });
  const credentials = { id: 'credentials', name: 'Credentials', type: 'credentials' };
  return {
    call(name, [props, ...rest], real) {
      if (name !== 'SessionProvider' || optionsOf(props).session) return real(props, ...rest);
      // Given undefined, the provider asks. Given null, it takes the word of a server that has not run.
      return real({ ...optionsOf(props), session: user ? undefined : null }, ...rest);
    },
    answers: {
      'GET /auth/session': session,
      'POST /auth/session': session,
      'POST /auth/_log': () => ({}),
      'GET /auth/csrf': () => ({ json: { csrfToken: 'sample' } }),
      'GET /auth/providers': () => ({ json: { credentials } }),
      'POST /auth/callback/credentials': ({ body }) => ((current = user ?? userWith()), goOn(body)),
      'POST /auth/signout': ({ body }) => ((current = null), goOn(body)),
    },
  };
}

function sessionOf(user: SessionUser): object {
  const expires = new Date(lifeOf().exp * 1000).toISOString();
  return { user: { image: user.picture, ...user }, expires, accessToken: tokenOf(user) };
}
