import { sampleUrl } from '../../catalog/routes.ts';
import type { ScreenSamples } from '../../catalog/samples.ts';
import { tokenOf } from '../session/token.ts';
import { userWith } from '../session/user.ts';
import { sampleOf } from './sample-of.ts';
import { SAMPLE_NOW } from './spot.ts';

/** Where a story starts when its use case has no `url`: at the route, with the parameters that the screen insists on. */
export function defaultUrl({ routes, samples }: { routes: string[]; samples?: ScreenSamples }): string {
  const search = new URLSearchParams((samples?.search ?? []).map((name) => [name, valueOf(name)])).toString();
  return sampleUrl(routes[0] ?? '/') + (search && `?${search}`);
}

function valueOf(name: string): string {
  if (/token$/i.test(name)) return tokenOf(userWith(), {}, Date.parse(SAMPLE_NOW));
  return String(sampleOf({ kind: 'string' }, { name: /^(q|query)$/.test(name) ? 'keyword' : name }));
}
