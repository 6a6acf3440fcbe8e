import { MEMBER_SINCE, optionsOf, type StandIn } from '../stand-in.ts';
import { lifeOf, TOKEN_LIFE, tokenOf } from '../token.ts';
import { extraFieldsOf, userWith, type SessionUser } from '../user.ts';

/** Supabase finds its session in web storage or, with `@supabase/ssr`, in a cookie. */
export function supabase(user: SessionUser | null): StandIn {
  const keys = new Set<string>();
  // Who a sign-in form leads to, in a story that starts signed out.
  const account = user ?? userWith();
  return {
    stored(key) {
      if (keys.has(key) || /^sb-.+-auth-token$/.test(key)) return user && sessionOf(user);
      const isOwn = /^(sb-.+-auth-token-|supabase\.)/.test(key) || [...keys].some((own) => key.startsWith(`${own}-`));
      return isOwn ? null : undefined;
    },
    call(name, [address, apiKey, given], real) {
      const url = /^\s*https?:\/\/[\w.-]+(:\d+)?(\/|\s*$)/.test(String(address)) ? address : 'https://supabase.invalid';
      const options = optionsOf(given);
      const auth = optionsOf(options.auth);
      const named = optionsOf(options.cookieOptions).name ?? auth.storageKey;
      const key = String(named ?? `sb-${new URL(String(url)).hostname.split('.')[0]}-auth-token`);
      const usesCookie = name === 'createBrowserClient';
      if (user && usesCookie && !keys.has(key)) {
        document.cookie = `${key}=${encodeURIComponent(JSON.stringify(sessionOf(user)))}`;
      }
      keys.add(key);
      const inStorage = { ...options, auth: { ...auth, persistSession: true, storage: localStorage } };
      return real(url, apiKey || 'sample', usesCookie ? given : inStorage);
    },
    answers: {
      '/auth/v1/user': () => ({ json: accountOf(account) }),
      'POST /auth/v1/token': () => ({ json: sessionOf(account) }),
      'POST /auth/v1/logout': () => ({ status: 204 }),
    },
  };
}

function accountOf(user: SessionUser) {
  const { name, firstName, lastName, username, picture, role, roles } = user;
  const extras = extraFieldsOf(user);
  const names = { name, full_name: name, first_name: firstName, last_name: lastName, username };
  return {
    id: String(user.id),
    aud: 'authenticated',
    role: 'authenticated',
    email: user.email,
    app_metadata: { provider: 'email', providers: ['email'], role, roles, ...extras },
    user_metadata: { ...names, avatar_url: picture, role, ...extras },
    identities: [],
    is_anonymous: false,
    created_at: MEMBER_SINCE,
    email_confirmed_at: MEMBER_SINCE,
    last_sign_in_at: MEMBER_SINCE,
  };
}

function sessionOf(user: SessionUser): object {
  const account = accountOf(user);
  const { aud, role, app_metadata, user_metadata } = account;
  return {
    access_token: tokenOf(user, { aud, role, app_metadata, user_metadata, user_role: user.role, aal: 'aal1' }),
    refresh_token: 'sample',
    token_type: 'bearer',
    expires_in: TOKEN_LIFE,
    expires_at: lifeOf().exp,
    user: account,
  };
}
