import { isRecord } from '../../catalog/data.ts';
import { isSignInScreen } from './sign-in-screen.ts';
import { userWith, type SessionUser } from './user.ts';

/**
 * `false` is signed out, `true` is signed in as a made-up user with full rights, and `user` changes that user.
 *
 * @example { user: { name: 'Grace Hopper', role: 'viewer' } }
 */
export type SessionField = boolean | { user?: Partial<SessionUser> };

/** A story's session. `user` is null when signed out. */
export interface Session {
  user: SessionUser | null;
}

export interface SessionInput {
  samples: boolean;
  screen: { name: string; routes: readonly string[] };
  /** The `session` fields of the config and of its `defaults`. */
  project: readonly (SessionField | undefined)[];
  /** Those of the screen and of the use case. */
  own: readonly (SessionField | undefined)[];
}

/** Undefined when nothing asks for a session: the app's own sign-in is then left alone. */
export function sessionOf({ samples, screen, project, own }: SessionInput): Session | undefined {
  const fields = [...project, ...own].filter((field) => field !== undefined);
  for (const field of fields) {
    const problem = problemOf(field);
    if (problem)
      throw new Error(`\`session\` ${problem}.\nWrite session: false, or session: { user: { name: 'Ada' } }.`);
  }
  if (fields.length === 0 && !samples) return undefined;
  // The project says who the user is, not that its sign-in screen has one.
  const isVisitor = own.every((field) => field === undefined) && isSignInScreen(screen);
  if (fields.at(-1) === false || isVisitor) return { user: null };
  const changes = fields.map((field) => (typeof field === 'object' && field.user) || {});
  return { user: userWith(changes.reduce(change, {})) };
}

/** Fields that follow from each other. A level that states one of them replaces the whole group. */
const GROUPS = [
  ['name', 'firstName', 'lastName'],
  ['role', 'roles', 'isAdmin', 'permissions'],
];

function change(earlier: Partial<SessionUser>, later: Partial<SessionUser>): Partial<SessionUser> {
  const replaced = GROUPS.filter((group) => group.some((field) => later[field] !== undefined)).flat();
  return { ...Object.fromEntries(Object.entries(earlier).filter(([field]) => !replaced.includes(field))), ...later };
}

function problemOf(field: unknown): string | undefined {
  if (typeof field === 'boolean') return undefined;
  if (!isRecord(field)) return `cannot be ${JSON.stringify(field)}`;
  const stray = Object.keys(field).find((key) => key !== 'user');
  if (stray !== undefined) return `has the unknown field "${stray}"`;
  const { user = {} } = field;
  if (!isRecord(user)) return `cannot have the user ${JSON.stringify(user)}`;
  const isText = (value: unknown) => typeof value === 'string';
  const wrong =
    ['name', 'firstName', 'lastName', 'role'].find((key) => !isText(user[key] ?? '')) ??
    ['roles', 'permissions'].find((key) => {
      const list = user[key] ?? [];
      return !Array.isArray(list) || !list.every(isText);
    });
  return wrong && `has a user whose "${wrong}" is not ${wrong.endsWith('s') ? 'a list of strings' : 'a string'}`;
}
