import type { StandIn } from '../stand-in.ts';
import { claimsOf, lifeOf, tokenOf } from '../token.ts';
import type { SessionUser } from '../user.ts';
import { openIdServer } from './openid-server.ts';

/** `user:<authority>:<client>`, after the default prefix or, where the authority is an address, after any. */
const USER_KEY = /(?:^oidc\.user:|user:(?=https?:))(.*):([^:]*)$/;

/** oidc-client-ts, and all that is built on it, finds its user in web storage. */
export function oidc(user: SessionUser | null): StandIn {
  let issued: Record<string, unknown> = {};
  return {
    stored(key) {
      const [, iss, aud] = USER_KEY.exec(key) ?? [];
      if (iss === undefined) return undefined;
      if (!user) return null;
      issued = { iss, aud };
      const token = tokenOf(user, issued);
      return {
        id_token: token,
        access_token: token,
        refresh_token: token,
        token_type: 'Bearer',
        scope: 'openid profile email',
        profile: { ...issued, ...lifeOf(), ...claimsOf(user) },
        expires_at: lifeOf().exp,
      };
    },
    answers: openIdServer(user, (owner) => tokenOf(owner, issued)),
  };
}
