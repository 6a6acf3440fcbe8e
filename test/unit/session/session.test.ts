import { describe, expect, it } from 'vitest';
import { sessionOf, type SessionField, type SessionInput } from '../../../src/runtime/session/session.ts';
import { isSignInScreen } from '../../../src/runtime/session/sign-in-screen.ts';
import { tokenOf } from '../../../src/runtime/session/token.ts';
import { isGranted, userWith } from '../../../src/runtime/session/user.ts';

const orders = { name: 'Orders', routes: ['/orders'] };
const login = { name: 'Login', routes: ['/login'] };
const session = (input: Partial<SessionInput>) =>
  sessionOf({ samples: false, screen: orders, project: [], own: [], ...input });

describe("a story's session", () => {
  it('is left to the app without samples and without the field', () => {
    expect(session({ project: [undefined], own: [undefined] })).toBeUndefined();
  });

  it('has an admin with samples, but no one on a sign-in screen', () => {
    expect(session({ samples: true })?.user).toMatchObject({ name: 'Alex Morgan', role: 'admin', isAdmin: true });
    expect(session({ samples: true, screen: login })).toEqual({ user: null });
  });

  it("signs in on a sign-in screen for the use case's field, not for the project's", () => {
    expect(session({ screen: login, project: [true] })).toEqual({ user: null });
    expect(session({ screen: login, own: [true] })?.user?.id).toBe('1');
  });

  it('lets the last level sign out or in', () => {
    expect(session({ project: [true], own: [false] })).toEqual({ user: null });
    expect(session({ project: [false], own: [{ user: { id: 7 } }] })?.user?.id).toBe(7);
  });

  it('adds up the changes to the user, and derives the rest', () => {
    const project = [{ user: { name: 'Zoë van Dijk', roles: ['admin', 'editor'], plan: 'gold' } }];
    expect(session({ project, own: [{ user: { role: 'viewer' } }] })?.user).toMatchObject({
      firstName: 'Zoë',
      lastName: 'van Dijk',
      email: 'zoe.van.dijk@example.com',
      roles: ['viewer'],
      isAdmin: false,
      plan: 'gold',
    });
  });

  it.each([
    ['admin', 'cannot be "admin"'],
    [{ name: 'Ada' }, 'has the unknown field "name"'],
    [{ user: null }, 'cannot have the user null'],
    [{ user: { roles: 'admin' } }, 'has a user whose "roles" is not a list of strings'],
  ])('refuses %j', (field, problem) => {
    expect(() => session({ own: [field as SessionField] })).toThrow(
      `\`session\` ${problem}.\nWrite session: false, or session: { user: { name: 'Ada' } }.`,
    );
  });

  it('grants an admin every right, unless permissions are listed', () => {
    const users = [{}, { role: 'viewer' }, { permissions: ['read'] }, { role: 'viewer', permissions: ['pay'] }];
    expect(users.map((user) => isGranted(userWith(user), 'pay'))).toEqual([true, false, false, true]);
  });
});

describe('sign-in screens', () => {
  it.each([
    ['Page', '/sign-in-2'],
    ['Page', '/:locale/auth/register'],
    ['Page', '/admin/login'],
    ['Page', '/sign-up/*'],
    ['Page', '/reset-password/:token'],
    ['Page', '/password/reset'],
    ['LoginPage', '/'],
    ['SignInView', '/connexion'],
    ['RegisterScreen', undefined],
  ])('include %s at %s', (name, route) => {
    expect(isSignInScreen({ name, routes: route ? [route] : [] })).toBe(true);
  });

  it.each([
    ['LoginHistory', '/login-history'],
    ['Register', '/devices/register'],
    ['ChangePassword', '/change-password'],
    ['ResetPassword', '/settings/reset-password'],
    ['Callback', '/auth/callback'],
    ['Authors', '/authors'],
    ['Home', '/'],
  ])('do not include %s at %s', (name, route) => {
    expect(isSignInScreen({ name, routes: [route] })).toBe(false);
  });
});

it("makes an unsigned token that holds the user, and ends within a timer's reach of the story's clock", () => {
  const now = Date.parse('2130-01-01T00:00:00Z');
  const parts = tokenOf(userWith({ name: '李 雷', plan: 'gold' }), { aud: 'shop' }, now).split('.');
  const [header, payload] = parts.slice(0, 2).map((part) => JSON.parse(Buffer.from(part, 'base64url').toString()));
  expect(header.alg).toBe('none');
  expect(payload).toMatchObject({ sub: '1', name: '李 雷', email: 'user@example.com', plan: 'gold', aud: 'shop' });
  expect(payload.exp * 1000 - now).toBeGreaterThan(0);
  expect(payload.exp * 1000 - now).toBeLessThan(2 ** 31);
});
