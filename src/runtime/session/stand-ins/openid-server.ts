import type { StandIn } from '../stand-in.ts';
import { claimsOf, TOKEN_LIFE } from '../token.ts';
import type { SessionUser } from '../user.ts';

const DISCOVERY = '/.well-known/openid-configuration';
/** Keycloak's client has this path built in. Other clients ask for theirs. */
const PATH = '/protocol/openid-connect';

/** The answers of an OpenID Connect provider. */
export function openIdServer(user: SessionUser | null, token: (user: SessionUser) => string): StandIn['answers'] {
  const refused = { status: 400, json: { error: 'invalid_grant' } };
  return {
    [`GET ${DISCOVERY}`]({ request }) {
      const [issuer] = request.url.split(DISCOVERY);
      const endpoints = { authorization: 'auth', token: 'token', userinfo: 'userinfo', end_session: 'logout' };
      const addresses = Object.entries(endpoints).map(([name, end]) => [`${name}_endpoint`, `${issuer}${PATH}/${end}`]);
      return { json: { issuer, ...Object.fromEntries(addresses) } };
    },
    [`POST ${PATH}/token`]() {
      if (!user) return refused;
      const tokens = { access_token: token(user), id_token: token(user), refresh_token: token(user) };
      return { json: { ...tokens, token_type: 'Bearer', expires_in: TOKEN_LIFE } };
    },
    [`GET ${PATH}/userinfo`]: () => (user ? { json: claimsOf(user) } : refused),
  };
}
