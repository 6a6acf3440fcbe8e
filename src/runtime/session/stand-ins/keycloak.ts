import { optionsOf, type StandIn } from '../stand-in.ts';
import { tokenOf } from '../token.ts';
import { isGranted, type SessionUser } from '../user.ts';
import { openIdServer } from './openid-server.ts';

interface Keycloak {
  authenticated?: boolean;
  clientId?: string;
  init(options?: object): unknown;
  hasRealmRole(role: string): boolean;
  hasResourceRole(role: string): boolean;
}

/** Keycloak signs in by a redirect or a frame, unless `init` is given tokens to renew. */
export function keycloak(user: SessionUser | null): StandIn {
  let client: Keycloak | undefined;
  const token = (owner: SessionUser) => {
    const { roles } = owner;
    const azp = client?.clientId ?? 'sample';
    return tokenOf(owner, { azp, sid: 'sample', realm_access: { roles }, resource_access: { [azp]: { roles } } });
  };

  function adopt(made: Keycloak): Keycloak {
    const init = made.init.bind(made);
    made.init = (given) => {
      client = made;
      const options = { ...given, checkLoginIframe: false, silentCheckSsoRedirectUri: undefined };
      const { onLoad } = optionsOf(given);
      if (!user) return init({ ...options, onLoad: onLoad === 'check-sso' ? undefined : onLoad });
      return init({ ...options, token: token(user), refreshToken: token(user), idToken: token(user) });
    };
    made.hasRealmRole = made.hasResourceRole = (role) => Boolean(user && made.authenticated && isGranted(user, role));
    return made;
  }

  return {
    call(_name, [config], real) {
      if (typeof config !== 'object') return adopt(real(config) as Keycloak);
      const { url, realm, clientId } = optionsOf(config);
      const server = { url: url || 'https://keycloak.invalid', realm: realm || 'sample' };
      return adopt(real({ ...config, ...server, clientId: clientId || 'sample' }) as Keycloak);
    },
    answers: {
      ...openIdServer(user, token),
      'GET /realms/:realm/account'() {
        if (!user) return { status: 401 };
        const { id, username, email, firstName, lastName } = user;
        return { json: { id: String(id), username, email, firstName, lastName, emailVerified: true, attributes: {} } };
      },
    },
  };
}
