/**
 * Who is signed in. Any further field is passed on, as a field of the user and as a claim of the token.
 *
 * @example { name: 'Grace Hopper', role: 'viewer', plan: 'free' }
 */
export interface SessionUser {
  id: string | number;
  name: string;
  firstName: string;
  lastName: string;
  username: string;
  email: string;
  /** The address of a picture. */
  picture: string;
  role: string;
  roles: readonly string[];
  /** Left out, a user with an admin's role has every permission, and any other has none. */
  permissions?: readonly string[];
  isAdmin: boolean;
  [field: string]: unknown;
}

const ADMIN = /admin|owner|superuser|^root$/i;

// In base64, because apps put the address in `url(…)` without quotes.
const PICTURE = `data:image/svg+xml;base64,${btoa(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 96 96" width="96" height="96"><path fill="#c7d2fe" d="M0 0h96v96H0z"/><g fill="#4f46e5"><circle cx="48" cy="38" r="17"/><ellipse cx="48" cy="92" rx="33" ry="31"/></g></svg>',
)}`;

/** The made-up user with these changes. What is not stated follows from what is: a new name brings a new address. */
export function userWith(changes: Partial<SessionUser> = {}): SessionUser {
  const given: Partial<SessionUser> = Object.fromEntries(
    Object.entries(changes).filter(([, value]) => value !== undefined),
  );
  const name = given.name ?? `${given.firstName ?? 'Alex'} ${given.lastName ?? 'Morgan'}`;
  const [firstName = '', ...rest] = name.trim().split(/\s+/);
  const username = given.username ?? (handleOf(name) || 'user');
  const roles = given.roles ?? [given.role ?? (given.isAdmin === false ? 'user' : 'admin')];
  return {
    // The same as in a sample address, so that `/users/1` is the user's own page.
    id: '1',
    name,
    firstName,
    lastName: rest.join(' '),
    username,
    email: `${username}@example.com`,
    picture: PICTURE,
    role: roles[0] ?? 'user',
    roles,
    isAdmin: roles.some((role) => ADMIN.test(role)),
    ...given,
  };
}

const OWN_FIELDS = new Set([...Object.keys(userWith()), 'permissions']);

/** The fields that a use case added to the user. */
export function extraFieldsOf(user: SessionUser): Record<string, unknown> {
  return Object.fromEntries(Object.entries(user).filter(([field]) => !OWN_FIELDS.has(field)));
}

/** Whether the user has a role or a permission that only the app knows by name. */
export function isGranted(user: SessionUser, right: string): boolean {
  return user.roles.includes(right) || (user.permissions?.includes(right) ?? user.isAdmin);
}

function handleOf(name: string): string {
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('.') ?? '';
}
