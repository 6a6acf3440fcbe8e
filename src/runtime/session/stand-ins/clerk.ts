import { override } from '../../conditions/override.ts';
import { optionsOf, type StandIn } from '../stand-in.ts';
import type { SessionUser } from '../user.ts';
import { resourcesOf, SIGNALS } from './clerk-resources.ts';
import { drawWidget } from './clerk-widgets.ts';

/** The Next.js package would still put the real engine's script in the page. */
const OFFLINE = {
  publishableKey: `pk_test_${btoa('clerk.invalid$')}`,
  telemetry: false,
  prefetchUI: false,
  clerkJSUrl: 'data:text/javascript,',
  __internal_scriptsSlot: false,
};

/** Clerk's React packages download their engine from Clerk, but take one as the provider's `Clerk`. */
export function clerk(user: SessionUser | null): StandIn {
  let engine: object | undefined;
  const standIn: StandIn = {
    call(_name, [props, ...rest], real) {
      // The package makes the engine a global, which a later story must not find.
      standIn.stop ??= override(globalThis, 'Clerk', { value: undefined });
      engine ??= engineFor(user);
      return real({ ...optionsOf(props), ...OFFLINE, Clerk: engine }, ...rest);
    },
  };
  return standIn;
}

function engineFor(user: SessionUser | null): object {
  const listeners = new Set<(resources: object) => void>();
  let options: Record<string, unknown> = {};
  const navigate = async (to: string) =>
    typeof options.routerPush === 'function' ? options.routerPush(to) : location.assign(to);
  /** `SignIn` is the option `signInUrl`, or else `/sign-in`. */
  const addressOf = (place: string) => {
    const option = options[`${place.replace(/^./, (first) => first.toLowerCase())}Url`];
    return String(option ?? (place.startsWith('After') ? '/' : `/${place.replace(/\B[A-Z]/g, '-$&').toLowerCase()}`));
  };
  const stateOf = (owner: SessionUser | null) => {
    const resources = resourcesOf(owner);
    return { ...resources, isSignedIn: owner !== null, __internal_lastEmittedResources: resources };
  };
  const engine = {
    ...stateOf(user),
    loaded: false,
    __internal_state: SIGNALS,
    __internal_getOption: (name: string) => options[name],
    __internal_attemptToEnableEnvironmentSetting: () => ({ isEnabled: true }),
    navigate,
    buildUrlWithAuth: (to: string) => to,
    async load(given: unknown) {
      options = optionsOf(given);
      // An engine that is ready at once would be ready before the provider listens.
      await Promise.resolve();
      engine.loaded = true;
    },
    addListener(listener: (resources: object) => void, { skipInitialEmit = false } = {}) {
      listeners.add(listener);
      if (!skipInitialEmit) listener(engine.__internal_lastEmittedResources);
      return () => listeners.delete(listener);
    },
    async signOut(given: unknown) {
      Object.assign(engine, stateOf(null));
      for (const listener of listeners) listener(engine.__internal_lastEmittedResources);
      if (typeof given === 'function') await given();
      else await navigate(String(optionsOf(given).redirectUrl ?? addressOf('AfterSignOut')));
    },
  };
  // The rest of the engine is some hundred methods in a few families.
  return new Proxy(engine, {
    get(target, name) {
      if (name in target || typeof name !== 'string') return Reflect.get(target, name);
      const [, verb, subject = ''] = /^(?:__[a-z]+_)?(redirectTo|[a-z]+)([A-Z]\w+)$/.exec(name) ?? [];
      if (verb === 'mount') return (node: Element) => drawWidget(node, subject, user);
      if (verb === 'unmount') return (node: Element) => node.replaceChildren();
      if (verb === 'build') return () => addressOf(subject.replace(/Url$/, ''));
      if (verb === 'redirectTo') return () => navigate(addressOf(subject));
      return /^(open|close|set|handle|prefetch)$/.test(verb ?? '') ? async () => {} : undefined;
    },
  });
}
