import { afterEach, expect, it, vi } from 'vitest';
import { SIGN_IN_GLOBAL } from '../../../src/catalog/sign-in.ts';
import { transformModule } from '../../../src/transform/transform-module.ts';

const LIBRARY = `data:text/javascript,${encodeURIComponent(`
  export default function Keycloak() { this.real = true; }
  export const createClient = (Keycloak.initializeApp = () => ({ real: true }));
  export const ClerkProvider = createClient;
`)}`;

/** Runs a transformed module, with every package replaced by one small library. */
async function run(source: string) {
  const code = transformModule(source, 'src/auth.js')?.code ?? source;
  const linked = code.replace(/(from |import\()'[^']+'/g, `$1"${LIBRARY}"`);
  return (await import(`data:text/javascript,${encodeURIComponent(`${linked}//${Math.random()}`)}`)).made;
}

afterEach(() => void vi.unstubAllGlobals());

const USES = [
  ['keycloak', "import Adapter from 'keycloak-js'\nexport const made = new Adapter"],
  [
    'supabase',
    "import { createClient as make } from '@supabase/supabase-js'\nlet a\nmake()\nexport const made = make()",
  ],
  ['supabase', "import * as sb from '@supabase/supabase-js'; export const made = sb.createClient();"],
  ['supabase', "const { createClient } = await import('@supabase/supabase-js'); export const made = createClient();"],
  ['firebase', "import firebase from 'firebase/compat/app'; export const made = firebase.initializeApp();"],
  [
    'clerk',
    "import { ClerkProvider } from '@clerk/nextjs'; const _jsx = (C) => C(); export const made = _jsx(ClerkProvider);",
  ],
];

it.each(USES)('reaches %s in: %s', async (library, source) => {
  expect(await run(source)).toMatchObject({ real: true });
  vi.stubGlobal(
    SIGN_IN_GLOBAL,
    (asked) => new Proxy(Object, { apply: () => ({ asked }), construct: () => ({ asked }) }),
  );
  expect(await run(source)).toEqual({ asked: library });
});

it("leaves another package's export of the same name alone", async () => {
  vi.stubGlobal(SIGN_IN_GLOBAL, () => () => ({ real: false }));
  const source = "import { createClient } from 'urql'; /* not @supabase/ssr */ export const made = createClient();";
  expect(await run(source)).toEqual({ real: true });
});
