import type { AddressStyle } from '../catalog/shell.ts';
import type { AppGraph } from './app-graph.ts';

const USES_HASH = /<HashRouter\b|\bcreateHash(Router|History)\(|\bHashRouter as |\buseHashLocation\b/;
const USES_PATH = /<BrowserRouter\b|\bcreateBrowser(Router|History)\(|\bBrowserRouter as /;
/** The `<Admin>` of react-admin and its kits makes a hash router, unless the app has put another around it. */
const BRINGS_HASH = /\bimport\s*\{[^}]*\b\w*(Admin|AdminContext|AdminUI)\b[^}]*\}\s*from\s*['"](?!\.|@\/|~)/;
const BASENAME = /\bbase(?:name|path)(?:=\{?|:\s*)['"](\/[^'"]+)['"]/;

/** How the app's router spells addresses, as far as its source says. Code that runs before the router may ask. */
export function addressStyleOf({ sources, above, copied }: AppGraph): AddressStyle | undefined {
  const texts = (paths: Set<string>): string[] => [...paths].map((path) => sources.text(path) ?? '');
  const has = (pattern: RegExp): boolean => texts(above).some((text) => pattern.test(text));
  const hash = (has(USES_HASH) || has(BRINGS_HASH)) && !has(USES_PATH);
  const [basename] = texts(copied).flatMap((text) => BASENAME.exec(text)?.[1] ?? []);
  return hash || basename ? { hash: hash || undefined, basename } : undefined;
}
