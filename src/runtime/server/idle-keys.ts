import { keyOf } from '../../catalog/code.ts';
import { nearest } from '../../catalog/nearest.ts';
import { layersOf } from '../declare/fields.ts';
import { note } from '../story/report.ts';
import type { Showing } from '../story/showing.ts';
import { callsOf } from './answers.ts';
import { standInNames } from './stand-ins.ts';

const rootOf = (key: string): string => key.split('.')[0] ?? '';

/**
 * Notes the `serverData` keys that cannot answer anything, once the story is at rest. A key of an action may still be
 * asked for, and one in the config may be meant for another screen, unless it is close to a call that has no key.
 */
export function noteIdleKeys(showing: Showing): void {
  const { subject, fields } = showing;
  const keys = Object.keys(fields.serverData ?? {});
  if (keys.length === 0) return;
  const calls = [...callsOf(showing)];
  const open = calls.filter((name) => !keys.includes(name));
  const own = layersOf(subject).slice(subject.project.defaults?.().length ?? 0);
  for (const key of keys.filter((one) => one !== 'action' && !calls.includes(one))) {
    const isKnown = standInNames.has(rootOf(key));
    if (isKnown && !key.includes('.')) continue;
    const meant = nearest(key, open);
    const isOwn = own.some(({ serverData = {} }) => Object.hasOwn(serverData, key));
    const hasOpenSibling = open.some((name) => rootOf(name) === rootOf(key));
    if (isOwn ? isKnown && !hasOpenSibling : meant === undefined || isKnown) continue;
    const known = meant ?? nearest(key, [...standInNames]);
    const fix = known
      ? `Did you mean ${keyOf(known)}?`
      : `${calls.length > 0 ? `The screen calls ${calls.join(', ')}.` : 'The screen calls no server code.'} A function that needs no server runs as it is, and \`network\` answers what it fetches.`;
    note(showing, `The serverData key ${keyOf(key)} answers nothing. ${fix}`, 'server-data-unused');
  }
}
