import type { LayoutFinding } from './page/layout.ts';

export const PICTURE_STATUSES = [
  'passed',
  'skipped',
  'added',
  'updated',
  'changed',
  'missing',
  'unstable',
  'broken',
] as const;

/** One use case in one mode. Paths are relative to the project folder, with `/`. */
export interface Picture {
  storyId: string;
  title: string;
  useCase: string;
  /** Absent when the story's file did not load, since that is where its devices are. */
  mode?: string;
  status: (typeof PICTURE_STATUSES)[number];
  /** Set on a picture that fails the run: the cause, then on a new line the next step. */
  failure?: string;
  baseline?: string;
  actual?: string;
  diff?: string;
  layout: LayoutFinding[];
  notes: string[];
}

export interface StoryResult {
  storyId: string;
  /** All of the story's modes, also those that the filter left out. Absent when they could not be read. */
  modes?: { name: string; device: { name: string } }[];
  pictures: Picture[];
  /** The files of the build that were loaded. Absent when the pictures also depend on a real server. */
  loaded?: string[];
}

export function isFailure(picture: Picture): boolean {
  return picture.failure !== undefined;
}

export function describeFinding({ kind, element, pixels }: LayoutFinding): string {
  if (kind === 'too-wide') return `${element} is ${pixels} px wider than the device allows.`;
  return `${element} lies ${pixels} px under the ${kind === 'under-notch' ? 'notch' : 'home bar'}.`;
}

export function adviceForFinding({ kind }: LayoutFinding): string {
  return kind === 'too-wide'
    ? 'Let it wrap or shrink, or put it in a container with overflow-x: auto.'
    : `Pad it, or its bar, by env(safe-area-inset-${kind === 'under-notch' ? '…' : 'bottom'}).`;
}
