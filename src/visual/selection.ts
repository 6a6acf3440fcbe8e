import { CannotRunError } from '../catalog/diagnostic.ts';
import type { Mode } from '../catalog/modes.ts';
import type { Story } from './storybook.ts';

/** An empty list lets everything through. */
export interface Filters {
  screens: string[];
  useCases: string[];
  devices: string[];
  /** More names by screen id: the component's, its file and its routes. */
  aliases?: Map<string, string[]>;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

const SUGGESTIONS = 12;

export function selectStories(stories: Story[], { screens, useCases, aliases }: Filters): Story[] {
  const ofScreens = select(stories, screens, '--screen', ({ title, screenId }) => [
    title,
    screenId,
    title.replace(/^[^/]*\//, ''),
    ...(aliases?.get(screenId) ?? []),
  ]);
  return select(ofScreens, useCases, '--use-case', ({ name, id }) => [name, id]);
}

/** A whole name wins over a part of one, so `--screen cart --update` leaves "Cart details" alone. */
function select(stories: Story[], texts: string[], flag: string, namesOf: (story: Story) => string[]): Story[] {
  if (texts.length === 0) return stories;
  const chosen = texts.flatMap((text) => {
    const exact = stories.filter((story) => namesOf(story).some((name) => fold(name) === fold(text)));
    if (exact.length > 0) return exact;
    const partial = stories.filter((story) => fold(namesOf(story)[0] ?? '').includes(fold(text)));
    if (partial.length > 0) return partial;
    const known = [...new Set(stories.map((story) => namesOf(story)[0]))];
    const more = known.length > SUGGESTIONS ? ', … ("screen-factory list" shows all)' : '.';
    throw new CannotRunError(
      `${flag} "${text}" matches nothing.\nUse one of: ${known.slice(0, SUGGESTIONS).join(', ')}${more}`,
    );
  });
  const set = new Set(chosen);
  return stories.filter((story) => set.has(story));
}

/** A device's name picks it in every variant; a mode's name, such as `tablet dark`, picks that one. */
export function admitsMode(devices: string[], mode: { name: string; device: Pick<Mode['device'], 'name'> }): boolean {
  return devices.length === 0 || devices.some((text) => [mode.name, mode.device.name].map(fold).includes(fold(text)));
}

export function noSuchDevice(devices: string[]): CannotRunError {
  return new CannotRunError(
    `None of the chosen stories is shown on --device ${devices.map((name) => `"${name}"`).join(' or ')}.\nUse a name from "devices" in the config or in defineScreen.`,
  );
}

export function byScreen(stories: Story[]): Story[][] {
  const groups = new Map<string, Story[]>();
  for (const story of stories) groups.set(story.screenId, [...(groups.get(story.screenId) ?? []), story]);
  return [...groups.values()];
}

/**
 * Whole screens are dealt out, largest first, each to the shard with the fewest stories. The deal depends on the
 * stories alone and not on what a machine could skip, so every machine makes the same one.
 */
export function selectShard(stories: Story[], shard: Shard | undefined): Story[] {
  if (!shard) return stories;
  const screens = byScreen(stories.toSorted((a, b) => (a.id < b.id ? -1 : 1))).toSorted((a, b) => b.length - a.length);
  const hands = Array.from({ length: Math.min(shard.count, screens.length) }, (): Story[] => []);
  for (const screen of screens)
    hands.reduce((least, hand) => (hand.length < least.length ? hand : least)).push(...screen);
  const hand = new Set(hands[shard.index - 1]);
  return stories.filter((story) => hand.has(story));
}

function fold(text: string): string {
  return text.normalize('NFC').toLowerCase();
}
