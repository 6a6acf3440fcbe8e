import { fieldOf, partsOf, type DataShape } from '../../catalog/data-shape.ts';
import { isRecord } from '../../catalog/data.ts';
import { SESSION_FIELD } from '../../catalog/server-samples.ts';
import { wordsOf } from '../../catalog/words.ts';
import { tokenOf } from '../session/token.ts';
import { extraFieldsOf, isGranted, type SessionUser } from '../session/user.ts';

const SESSION_CALL =
  /^((get|read|fetch|load|verify|validate|check) )?((server|current|optional|auth\w*|logged in|signed in|user) )*(auth|session|user|viewer|me|claims|request|token)( id)?$/;
const IS_SIGNED_IN = /^(is )?(auth|authenticated|logged in|signed in)$/;

/** Whether a function of this name says who is signed in. */
export function isSessionCall(name: string): boolean {
  return SESSION_CALL.test(wordsOf(name));
}

const optionsOf = (shape: DataShape): DataShape[] => (shape.kind === 'union' ? partsOf(shape) : [shape]);

function mayBeNone(shape: DataShape): boolean {
  return Boolean(
    shape.nullable || shape.optional || shape.kind === 'unknown' || (shape.kind === 'literal' && shape.value === null),
  );
}

/** The result of the call `name` for a visitor: with no user, wherever one of its shapes allows that. */
export function signedOut(name: string, value: unknown, shapes: DataShape[], isResult = true): unknown {
  const words = wordsOf(name);
  const options = shapes.flatMap(optionsOf);
  if (typeof value === 'boolean') return value && !IS_SIGNED_IN.test(words);
  // Supabase's `data` holds the claims, or is null.
  const isSession = isResult
    ? isSessionCall(name)
    : SESSION_FIELD.test(words) || (name === 'data' && isRecord(value) && 'claims' in value);
  if (isSession && [...shapes, ...options].some(mayBeNone)) return null;
  const isPlain = isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain || !(isResult || /^(data|auth|context)$/.test(name))) return value;
  const fieldsFor = (key: string) => options.flatMap((option) => fieldOf(option, key) ?? []);
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, signedOut(key, inner, fieldsFor(key), false)]),
  );
}

/** What `auth()` of Clerk gives. It has methods, so no shape describes it. */
export function clerkAuth(user: SessionUser | null): object {
  const own = user && { userId: String(user.id), sessionId: 'sess_1', orgId: 'org_1', orgRole: `org:${user.role}` };
  const claims = user && { sub: own?.userId, email: user.email, metadata: { role: user.role, ...extraFieldsOf(user) } };
  return {
    ...(own ?? { userId: null, sessionId: null, orgId: null, orgRole: null }),
    isAuthenticated: user !== null,
    sessionClaims: claims,
    has: ({ role, permission }: Record<string, string>) =>
      user !== null && isGranted(user, role?.replace(/^org:/, '') ?? permission ?? ''),
    getToken: async () => user && tokenOf(user),
    // As `redirect()` of Next.js does.
    redirectToSignIn() {
      throw Object.assign(new Error('NEXT_REDIRECT'), { digest: 'NEXT_REDIRECT;replace;/sign-in;307;' });
    },
  };
}
