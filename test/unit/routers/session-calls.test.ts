import { expect, it } from 'vitest';
import { clerkAuth, signedOut } from '../../../src/runtime/server/session-calls.ts';
import { userWith } from '../../../src/runtime/session/user.ts';

const object = (fields, rest = {}) => ({ kind: 'object', fields, ...rest });
const NULL = { kind: 'literal', value: null };
const USER = object({ name: { kind: 'string' } });
const user = { name: 'Ada' };

it.each([
  ['auth', { user }, object({ user: USER }, { nullable: true }), null],
  ['requireUser', user, USER, user],
  ['getPost', { user }, object({ user: USER }, { nullable: true }), { user }],
  ['isAuthenticated', true, { kind: 'boolean' }, false],
  [
    'getUser',
    { data: { user } },
    { kind: 'union', options: [object({ data: object({ user: USER }) }), object({ data: object({ user: NULL }) })] },
    { data: { user: null } },
  ],
  ['getClaims', { data: { claims: {} } }, object({ data: object({}, { nullable: true }) }), { data: null }],
])('signs out of %s only as far as its type allows', (name, value, shape, expected) => {
  expect(signedOut(name, value, [shape])).toEqual(expected);
});

it("gives Clerk's auth() the user's rights", () => {
  const viewer = clerkAuth(userWith({ role: 'viewer' }));
  expect([viewer.userId, viewer.has({ role: 'org:viewer' }), viewer.has({ role: 'org:admin' })]).toEqual([
    '1',
    true,
    false,
  ]);
  expect(clerkAuth(null)).toMatchObject({ userId: null, isAuthenticated: false });
});
