import { parseJsonOr } from '../../catalog/data.ts';
import { shortHash } from '../../catalog/ids.ts';
import type { Input, Look, Part, ShownText } from '../../catalog/trial.ts';

import { reviveSamples } from '../declare/fields.ts';
import { fibersUnder, reactRootsOf } from '../settle/react-tree.ts';
import type { Showing } from '../story/showing.ts';
import { DIALOGS, isVisible, ownElements, tidy } from './controls.ts';
import { offeredBy } from './offered.ts';
import { ownTextOf, shownBranches } from './shown-branches.ts';
import type { Heard } from './trial.ts';

const MENUS = '[role=menu], [role=listbox]';
const HEADINGS = 'h1, h2, h3, h4, h5, h6, [role=heading]';
const ALERTS =
  '[role=alert], [role=status], [aria-live]:not([aria-live=off]), [class*=error i], [class*=invalid-feedback]';

/** What `explore` needs to know of a story at rest. */
export function lookAt(showing: Showing, heard: Heard): Look {
  const fibers = reactRootsOf(showing).flatMap(({ current }) => fibersUnder(current));
  const isOwn = ownElements(showing);
  const visible = [...document.body.querySelectorAll('*')].filter(isVisible);
  const parts = (kind: Part['kind'], selector: string): Part[] =>
    visible.filter((element) => element.matches(selector)).map((element) => ({ kind, title: titleOf(element) }));
  return {
    branches: shownBranches(heard.values, fibers),
    conditions: [...heard.conditions],
    trippedAt: heard.trippedAt,
    inputs: inputsOf(showing, heard).map((input) => ({
      shape: heard.shapes.get(`${input.field} ${input.key}`),
      ...input,
    })),
    url: showing.url,
    // To the day, since the clock may be running.
    now: new Date().setUTCHours(12, 0, 0, 0),
    overruled: showing.overrules || Boolean(showing.report.withoutLayouts),
    texts: visible.flatMap((element): ShownText[] => {
      const text = ownTextOf(element);
      // Text for screen readers alone lies in a box of one pixel.
      const isSeen = text !== '' && element.getBoundingClientRect().height > 2;
      return isSeen ? [{ text, kind: kindOf(element), isOwn: isOwn(element) }] : [];
    }),
    outline: shortHash(visible.map(outlineOf).join()),
    parts: [...parts('dialog', DIALOGS), ...parts('menu', MENUS), ...parts('tab', '[role=tab][aria-selected=true]')],
    ...offeredBy(isOwn),
  };
}

function outlineOf(element: Element): string {
  const { left, top, width, height } = element.getBoundingClientRect();
  const attributes = ['class', 'style', 'src', 'd', 'type'].map((name) => element.getAttribute(name));
  // An icon is known by its paths.
  const box = element.closest('svg') ? [] : [left, top, width, height].map(Math.round);
  return [element.localName, box, attributes, ownTextOf(element), (element as HTMLInputElement).value].join();
}

function kindOf(element: Element): ShownText['kind'] {
  if (element.closest('a, button, label, option, th')) return 'control';
  return element.closest(HEADINGS) ? 'heading' : element.closest(ALERTS) ? 'alert' : 'text';
}

function titleOf(element: Element): string {
  const label = element.matches(DIALOGS) && document.getElementById(element.getAttribute('aria-labelledby') ?? '');
  const titles = [
    label ? label.textContent : '',
    element.querySelector(HEADINGS)?.textContent,
    element.getAttribute('aria-label'),
  ];
  const first = [element, ...element.querySelectorAll('*')].map(ownTextOf);
  return tidy([...titles, ...first].find((text) => text?.trim()) ?? '');
}

function inputsOf({ report, spec, fields, direct }: Showing, { written }: Heard): Input[] {
  const requests = report.requests.flatMap(({ sample }): Input[] =>
    sample ? [{ field: 'network', key: sample.key, json: sample.patched ?? sample.json }] : [],
  );
  const stored = (report.stored ?? []).flatMap(({ key, value }): Input[] => {
    const { form, shape } = spec.samples?.stored.find((known) => known.key === key) ?? {};
    const json = parseJsonOr(value, undefined);
    return form === 'json' || form === 'zustand'
      ? [{ field: 'stored', key, json, ...(form === 'json' && { shape }) }]
      : [];
  });
  const props = Object.entries({ ...reviveSamples(spec.sampleProps), ...fields.props }).filter(
    ([, value]) => direct && isJson(value),
  );
  const all: Input[] = [
    ...written.values(),
    ...requests,
    ...(report.serverSamples ?? []),
    ...stored,
    ...Object.entries(spec.samples?.globals ?? {}).flatMap(([key, { shape }]): Input[] => {
      const json: unknown = Reflect.get(window, key) ?? {};
      return isJson(json) ? [{ field: 'globals', key, json, shape }] : [];
    }),
    ...(props.length > 0 ? [{ field: 'props' as const, key: '', json: Object.fromEntries(props) }] : []),
  ];
  // Requests that race come in any order.
  return [...new Map(all.map((input) => [`${input.field} ${input.key}`, input]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, input]) => input);
}

function isJson(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return value === null || /string|number|boolean/.test(typeof value);
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && depth < 8 && Object.values(value).every((part) => isJson(part, depth + 1));
}
