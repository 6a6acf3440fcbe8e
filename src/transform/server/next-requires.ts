const REQUIRE = /\brequire\((['"])next\/navigation\1\)/g;
const NAME = '__sfNextNavigation';

/** Next's bundler allows `require` in an ES module, and packages such as Clerk's get the router that way. Vite's does not. */
export function importRequiredNavigation(source: string): string | undefined {
  if (!source.includes('next/navigation') || !/^(import|export)\s/m.test(source)) return undefined;
  const code = source.replace(REQUIRE, NAME);
  return code === source ? undefined : `${code}\nimport * as ${NAME} from 'next/navigation';\n`;
}
