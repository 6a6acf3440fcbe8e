import { fieldsOf, optionsOf, type StandIn } from '../stand-in.ts';
import { claimsOf, lifeOf, TOKEN_LIFE, tokenOf, unsignedToken } from '../token.ts';
import type { SessionUser } from '../user.ts';

/** Auth0 keeps its tokens in memory and gets them through a frame, but takes a `cache` of one's own. */
export function auth0(user: SessionUser | null): StandIn {
  const entries = new Map<string, unknown>();
  let current = user;
  const cache = {
    get: (key: string) => entries.get(key) ?? (current ? entries.set(key, entryOf(current, key)).get(key) : undefined),
    set: (key: string, entry: unknown) => void entries.set(key, entry),
    allKeys: () => [...entries.keys()],
    // Only signing out removes one, since none expires.
    remove(key: string) {
      current = null;
      entries.delete(key);
    },
  };
  return {
    call(_name, [given, ...rest], real) {
      const options = optionsOf(given);
      if (options.client) return real(given, ...rest);
      const tenant = { domain: options.domain || 'auth0.invalid', clientId: options.clientId || 'sample' };
      // A refresh token renews by a request, which a story can answer, and not in a frame.
      const renewal = { useRefreshTokens: true, useRefreshTokensFallback: false };
      return real({ ...options, ...tenant, ...renewal, cache, cacheLocation: undefined }, ...rest);
    },
    answers: {
      'POST /oauth/token'({ request, body }) {
        if (!current) return { status: 403, json: { error: 'login_required' } };
        const claims = { iss: new URL('/', request.url).href, aud: fieldsOf(body).client_id };
        return { json: tokensOf(current, claims) };
      },
    },
  };
}

function tokensOf(user: SessionUser, claims: Record<string, unknown>) {
  return {
    access_token: tokenOf(user, claims),
    id_token: unsignedToken({ ...lifeOf(), ...claimsOf(user), ...claims }, 'RS256'),
    refresh_token: 'sample',
    token_type: 'Bearer',
    expires_in: TOKEN_LIFE,
  };
}

function entryOf(user: SessionUser, key: string): object {
  const [, clientId, audience, scope] = key.split('::');
  const tokens = tokensOf(user, { aud: clientId });
  const claims = { __raw: tokens.id_token, aud: clientId, ...lifeOf(), ...claimsOf(user) };
  const decodedToken = { user: claimsOf(user), claims };
  if (audience === '@@user@@') return { id_token: tokens.id_token, decodedToken };
  return { body: { ...tokens, decodedToken, client_id: clientId, audience, scope }, expiresAt: lifeOf().exp };
}
