import { MEMBER_SINCE } from '../stand-in.ts';
import { claimsOf, lifeOf, tokenOf } from '../token.ts';
import { extraFieldsOf, isGranted, type SessionUser } from '../user.ts';

export const ORGANIZATION_NAME = 'Northwind';

/** A sign-in or sign-up that has not begun. Its steps belong to Clerk's server. */
function attempt(name: string): object {
  const step = (method: string) => async () => {
    throw new Error(
      `Clerk's ${name}.${method}() needs Clerk's server.\nShow what follows it in a use case with session: true.`,
    );
  };
  const methods = ['create', 'password', 'sso', 'finalize', 'authenticateWithRedirect', 'attemptFirstFactor'];
  const steps = Object.fromEntries(methods.map((method) => [method, step(method)]));
  return { status: null, supportedFirstFactors: [], missingFields: [], unverifiedFields: [], ...steps };
}

const [signIn, signUp] = [attempt('signIn'), attempt('signUp')];
const idle = { errors: { fields: {}, raw: null, global: null }, fetchStatus: 'idle' };
const snapshot = { ...idle, signIn, signUp, waitlist: attempt('waitlist') };

/** What `useSignIn` and its kin read since version 6. */
export const SIGNALS = {
  signInSignal: (): object => snapshot,
  signUpSignal: (): object => snapshot,
  waitlistSignal: (): object => snapshot,
  __internal_effect: () => (): void => {},
};

/** The user, session and organization as Clerk's hooks hand them out. */
export function resourcesOf(owner: SessionUser | null): Record<string, object | null> {
  const resources = owner ? signedIn(owner) : { user: null, session: null, organization: null };
  const sessions = resources.session ? [resources.session] : [];
  return { ...resources, client: { sessions, signedInSessions: sessions, activeSessions: sessions, signIn, signUp } };
}

function signedIn(owner: SessionUser) {
  const since = { createdAt: new Date(MEMBER_SINCE), updatedAt: new Date(MEMBER_SINCE) };
  const page = (...data: object[]) => Promise.resolve({ data, total_count: data.length });
  const { firstName, lastName, username, picture: imageUrl, email } = owner;
  const metadata = { role: owner.role, ...extraFieldsOf(owner) };
  const role = owner.role.replace(/^(?!org:)/, 'org:');
  // Clerk asks this list, and only the app knows which permissions there are.
  const permissions = Object.assign([...(owner.permissions ?? [])], {
    includes: (right: string) => isGranted(owner, right) || isGranted(owner, right.replace(/^org:/, '')),
  });
  const organization = {
    id: 'org_1',
    name: ORGANIZATION_NAME,
    slug: ORGANIZATION_NAME.toLowerCase(),
    imageUrl,
    membersCount: 1,
    publicMetadata: {},
    ...since,
    getMemberships: (): Promise<object> => page(membership),
    getInvitations: () => page(),
    getMembershipRequests: () => page(),
    getDomains: () => page(),
  };
  const publicUserData = { userId: String(owner.id), identifier: email, firstName, lastName, imageUrl };
  const membership = { id: 'orgmem_1', role, permissions, organization, publicUserData, publicMetadata: {}, ...since };
  const address = { id: 'idn_1', emailAddress: email, verification: { status: 'verified' }, toString: () => email };
  const user = {
    id: String(owner.id),
    fullName: owner.name,
    firstName,
    lastName,
    username,
    imageUrl,
    hasImage: true,
    primaryEmailAddressId: address.id,
    primaryEmailAddress: address,
    emailAddresses: [address],
    primaryPhoneNumber: null,
    phoneNumbers: [],
    externalAccounts: [],
    organizationMemberships: [membership],
    publicMetadata: metadata,
    unsafeMetadata: metadata,
    lastSignInAt: since.createdAt,
    ...since,
    reload: async (): Promise<object> => user,
    update: async (): Promise<object> => user,
    getOrganizationMemberships: () => page(membership),
    getOrganizationInvitations: () => page(),
    getOrganizationSuggestions: () => page(),
  };
  const ofClerk = { sid: 'sess_1', org_id: organization.id, org_role: role, metadata };
  const session = {
    id: ofClerk.sid,
    status: 'active',
    user,
    publicUserData,
    actor: null,
    factorVerificationAge: [0, 0],
    lastActiveOrganizationId: organization.id,
    lastActiveToken: { jwt: { claims: { ...ofClerk, ...lifeOf(), ...claimsOf(owner) } } },
    ...since,
    getToken: async () => tokenOf(owner, ofClerk),
  };
  return { user, session, organization };
}
