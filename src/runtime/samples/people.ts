import { userWith, type SessionUser } from '../session/user.ts';
import { pick, type Spot } from './spot.ts';

const NAMES =
  `Priya Nair, Jonas Weber, Sofia Rossi, Daniel Okafor, Mei Tanaka, Lucas Martin, Noor Haddad, Elena Petrova,
  Sam Rivera, Hannah Berg, Omar Farouk, Chloe Dubois, Mateo Silva, Grace Kim, Liam Walsh, Amara Diallo`.split(/,\s+/);

const ACCOUNT =
  /\b(user|me|profile|author|owner|member|creator|admin|assignee|assigned to|user id|sender|reviewer|viewer|identity|session|auth|login|sale|by|claim|jwt|email address)$/;
const OUTSIDER =
  /\b(person|customer|contact|employee|student|teacher|patient|doctor|guest|friend|follower|recipient|receiver|payee|lead|candidate|driver|agent|staff|buyer|seller|manager|participant|subscriber|player|athlete|review|comment|invoice)$/;

/** Whether a thing of this kind goes by a person's name. */
export function isPerson(entity: string): boolean {
  return ACCOUNT.test(entity) || OUTSIDER.test(entity);
}

/** The first account is the one that is signed in. */
export function isOwnAccount({ entity, n }: Spot): boolean {
  return n === 1 && (ACCOUNT.test(entity) || /^(account)?$/.test(entity));
}

export function personAt(spot: Spot): SessionUser {
  if (isOwnAccount(spot)) return spot.user;
  const name = ACCOUNT.test(spot.entity) ? pick(NAMES, spot.n - 1) : pick(NAMES, spot.n + 4);
  return userWith({ name, role: 'user' });
}
