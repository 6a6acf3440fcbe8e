import { extraFieldsOf, type SessionUser } from './user.ts';

/** In seconds. Apps set a timer for the token's end, and one of 25 days or more overflows and fires at once. */
export const TOKEN_LIFE = 7 * 24 * 60 * 60;

/** The user under OpenID Connect's names. */
export function claimsOf(user: SessionUser): Record<string, unknown> {
  return {
    sub: String(user.id),
    name: user.name,
    given_name: user.firstName,
    family_name: user.lastName,
    nickname: user.username,
    preferred_username: user.username,
    email: user.email,
    email_verified: true,
    picture: user.picture,
    role: user.role,
    roles: user.roles,
    ...(user.permissions && { permissions: user.permissions }),
    ...extraFieldsOf(user),
  };
}

/** A JWT that any decoder reads and no server accepts. It is valid at `now`, which is the story's clock. */
export function tokenOf(user: SessionUser, claims: Record<string, unknown> = {}, now: number = Date.now()): string {
  const { id, username, isAdmin } = user;
  return unsignedToken({ id, userId: id, username, isAdmin, ...lifeOf(now), ...claimsOf(user), ...claims });
}

/** `algorithm` is for a library that checks its name, though not the signature. */
export function unsignedToken(payload: Record<string, unknown>, algorithm = 'none'): string {
  // Some decoders refuse an empty third part.
  return [JSON.stringify({ alg: algorithm, typ: 'JWT' }), JSON.stringify(payload), 'unsigned'].map(base64Url).join('.');
}

export function lifeOf(now: number = Date.now()): { iat: number; exp: number } {
  const iat = Math.floor(now / 1000);
  return { iat, exp: iat + TOKEN_LIFE };
}

export function base64Url(text: string): string {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
  return btoa(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
