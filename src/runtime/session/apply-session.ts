import { SIGN_IN_GLOBAL, type SignInHook } from '../../catalog/sign-in.ts';
import { override, undoAll, type Undo } from '../conditions/override.ts';
import type { Answers } from '../conditions/types.ts';
import { fillWebStorage } from '../conditions/web-storage.ts';
import type { Session } from './session.ts';
import type { StandIn } from './stand-in.ts';
import { auth0 } from './stand-ins/auth0.ts';
import { auth0Next } from './stand-ins/auth0-next.ts';
import { clerk } from './stand-ins/clerk.ts';
import { firebase } from './stand-ins/firebase.ts';
import { keycloak } from './stand-ins/keycloak.ts';
import { nextAuth } from './stand-ins/next-auth.ts';
import { oidc } from './stand-ins/oidc.ts';
import { supabase } from './stand-ins/supabase.ts';

export interface AppliedSession {
  /** What the libraries' servers answer. It goes below the story's own `network`. */
  network: Answers[];
  stop: Undo;
}

/** Signs the known libraries in or out. Call it once the story's storage is in place. */
export function applySession(session: Session | undefined): AppliedSession {
  if (!session) return { network: [], stop() {} };
  const { user } = session;
  const standIns = {
    auth0: auth0(user),
    'auth0-next': auth0Next(user),
    clerk: clerk(user),
    firebase: firebase(user),
    keycloak: keycloak(user),
    'next-auth': nextAuth(user),
    oidc: oidc(user),
    supabase: supabase(user),
  };
  const all = Object.values(standIns);
  const used = new Set<StandIn>();
  // React mounts a component anew whenever its identity changes.
  const replacements = new WeakMap<Function, Function>();

  const hook: SignInHook = (library, name, real) => {
    if (typeof real !== 'function') return real;
    const standIn = standIns[library];
    used.add(standIn);
    const call = (args: unknown[], run: (...args: unknown[]) => unknown) =>
      standIn.call ? standIn.call(name, args, run) : run(...args);
    const replacement =
      replacements.get(real) ??
      new Proxy(real, {
        apply: (_, self, args) => call(args, (...changed) => Reflect.apply(real, self, changed)),
        construct: (_, args) => call(args, (...changed) => Reflect.construct(real, changed)) as object,
      });
    replacements.set(real, replacement);
    return replacement;
  };

  function stored(key: string): string | null | undefined {
    for (const standIn of all) {
      const value = standIn.stored?.(key);
      if (value === undefined) continue;
      used.add(standIn);
      return value === null ? null : JSON.stringify(value);
    }
    return undefined;
  }

  const answersOf = (standIn: StandIn): Answers =>
    Object.fromEntries(
      Object.entries(standIn.answers ?? {}).map(([key, answer]) => [
        key,
        (context) => (used.has(standIn) ? answer(context) : undefined),
      ]),
    );

  return {
    network: all.map(answersOf),
    stop: undoAll([
      ...all.map((standIn) => () => standIn.stop?.()),
      override(globalThis, SIGN_IN_GLOBAL, { value: hook }),
      fillWebStorage(stored),
    ]),
  };
}
