/** The property of `globalThis` that holds a `SignInHook` while a story with a session is shown. */
export const SIGN_IN_GLOBAL = '__SCREEN_FACTORY_SIGN_IN__';

export type SignInLibrary = 'auth0' | 'auth0-next' | 'clerk' | 'firebase' | 'keycloak' | 'next-auth' | 'supabase';

/** Takes a library's function, class or component as the app uses it, and returns what to use in its place. */
export type SignInHook = (library: SignInLibrary, name: string, real: unknown) => unknown;

/** Where an app sets up a sign-in library. A default export goes by the first name. */
export const SIGN_IN_EXPORTS: Record<SignInLibrary, { from: RegExp; names: string[] }> = {
  auth0: { from: /^@auth0\/auth0-(react|spa-js)$/, names: ['createAuth0Client', 'Auth0Client', 'Auth0Provider'] },
  'auth0-next': {
    from: /^@auth0\/nextjs-auth0(\/client)?$/,
    names: ['useUser', 'UserProvider', 'withPageAuthRequired'],
  },
  clerk: { from: /^@clerk\//, names: ['ClerkProvider'] },
  firebase: { from: /^@?firebase\/(compat\/)?app$/, names: ['initializeApp'] },
  keycloak: { from: /^keycloak-js$/, names: ['Keycloak'] },
  'next-auth': {
    from: /^next-auth\/react$/,
    names: ['SessionProvider', 'getSession', 'getProviders', 'getCsrfToken', 'signIn', 'signOut'],
  },
  supabase: { from: /^@supabase\/(supabase-js|ssr)$/, names: ['createClient', 'createBrowserClient'] },
};
