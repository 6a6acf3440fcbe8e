import { override } from '../../conditions/override.ts';
import { MEMBER_SINCE, optionsOf, type StandIn } from '../stand-in.ts';
import { lifeOf, TOKEN_LIFE, tokenOf } from '../token.ts';
import { userWith, type SessionUser } from '../user.ts';

/** Firebase Auth looks for its user in web storage, then has its server confirm that user. */
export function firebase(user: SessionUser | null): StandIn {
  // Who a sign-in form leads to, in a story that starts signed out.
  const account = user ?? userWith();
  const uid = String(account.id);
  const token = () => tokenOf(account, { user_id: uid, admin: account.isAdmin, auth_time: lifeOf().iat });
  const since = String(Date.parse(MEMBER_SINCE));
  const { email, name: displayName, picture: photoUrl } = account;
  const profile = { email, displayName, photoUrl, emailVerified: true, createdAt: since, lastLoginAt: since };
  const signedIn = () => ({
    json: { localId: uid, email, idToken: token(), refreshToken: 'sample', expiresIn: String(TOKEN_LIFE) },
  });
  return {
    stored(key) {
      if (!key.startsWith('firebase:')) return undefined;
      if (!user || !key.startsWith('firebase:authUser:')) return null;
      const stsTokenManager = { accessToken: token(), refreshToken: 'sample', expirationTime: lifeOf().exp * 1000 };
      return { uid, ...profile, photoURL: photoUrl, isAnonymous: false, stsTokenManager };
    },
    call(_name, [config, ...rest], real) {
      const { apiKey, projectId } = optionsOf(config);
      return real({ ...optionsOf(config), apiKey: apiKey || 'sample', projectId: projectId || 'sample' }, ...rest);
    },
    answers: {
      'POST /v1/accounts:lookup': () => ({
        json: {
          users: [{ localId: uid, ...profile, providerUserInfo: [{ providerId: 'password', rawId: email, email }] }],
        },
      }),
      'POST /v1/accounts:signInWithPassword': signedIn,
      'POST /v1/accounts:signUp': signedIn,
      'POST /v1/token?key=*': () => ({
        json: { access_token: token(), refresh_token: 'sample', expires_in: String(TOKEN_LIFE) },
      }),
    },
    stop: refuseDatabase(),
  };
}

/** Given the chance, Firebase moves the user to IndexedDB, and a story cannot tell when that is done. */
function refuseDatabase(): StandIn['stop'] {
  // jsdom has none.
  if (typeof indexedDB === 'undefined') return undefined;
  const open = indexedDB.open.bind(indexedDB);
  return override(indexedDB, 'open', {
    value(...args: Parameters<typeof open>) {
      if (args[0] === 'firebaseLocalStorageDb') throw new DOMException('Not open to a story.', 'SecurityError');
      return open(...args);
    },
  });
}
