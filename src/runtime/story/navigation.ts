import { LINK_EVENT } from '../../catalog/report.ts';
import { appUrl } from '../../catalog/routes.ts';
import type { AddressStyle } from '../../catalog/shell.ts';
import { placeAddress, routerAddress } from '../page/address.ts';
import { recentGesture } from '../page/gestures.ts';
import { emit, logAction } from '../host/channel.ts';
import { publish } from './report.ts';
import type { Showing } from './showing.ts';

/** A basename without its last slash. Storybook's `./`, which apps pass on as their base, counts as none. */
export function basenameOf(written: unknown): string {
  return typeof written === 'string' && written.startsWith('/') ? written.replace(/\/+$/, '') : '';
}

/** Puts `location` and `history` at the use case's `url`, which may be written with the basename or without. */
export function goToUseCase(showing: Showing, { hash, basename: written }: AddressStyle = {}, state?: unknown): void {
  const { url, route, fields } = showing;
  const basename = basenameOf(written);
  const hasBasename = route === undefined && `${appUrl(url).pathname}/`.startsWith(`${basename}/`);
  // React Router keeps the state under `usr` since version 6, and under `state` before.
  const kept = fields.locationState === undefined ? null : { usr: fields.locationState, state: fields.locationState };
  placeAddress(url, { hash, basename: hasBasename ? '' : basename }, state ?? kept);
}

/** Whether `to` lies within the screen's own path. It is a router's address, or a whole URL. */
export function isOwnPath(showing: Showing, to: string): boolean {
  const here = appUrl(showing.url);
  const target = URL.canParse(to, here) ? new URL(routerAddress(to), here) : undefined;
  return target?.origin === here.origin && target.pathname.replace(/\/$/, '') === here.pathname.replace(/\/$/, '');
}

/** Whether a router may go to `to`. It may within the screen's own path; all else is logged and stays. */
export function mayOpen(showing: Showing, to: string): boolean {
  if (isOwnPath(showing, to)) return true;
  leave(showing, to);
  return false;
}

/** Records an attempt to leave the story. */
export function leave(showing: Showing, to: string): void {
  if (showing.stopped) return;
  const { report } = showing;
  const url = routerAddress(to);
  const gesture = recentGesture();
  if (!showing.started && !gesture) report.redirectedTo ??= url;
  if (!report.navigations.includes(url) || gesture) logAction('navigate', [url]);
  if (!report.navigations.includes(url)) report.navigations.push(url);
  if (gesture === 'link') emit(LINK_EVENT, { url });
  publish(showing);
}
