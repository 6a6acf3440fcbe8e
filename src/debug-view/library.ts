import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { findVariant, VARIANT_GLOBAL } from '../catalog/modes.ts';
import { nearest } from '../catalog/nearest.ts';
import { REPORT_GLOBAL, type StoryReport } from '../catalog/report.ts';
import type { ScreenSummary } from '../catalog/summary.ts';
import { layersOf, mergeLayers } from '../runtime/declare/fields.ts';
import type { ScreenStory } from '../runtime/csf/stories.tsx';
import { playContext, type LoadTestTools } from './play-context.ts';
import type { MountedScreen, MountOptions, ScreenLibrary } from './screens.ts';

/** What the Vite plugin generates for an app. */
export interface Shelf {
  screens: ScreenSummary[];
  /** Each screen's generated story file, in the order of `screens`. */
  files: (() => Promise<Record<string, unknown>>)[];
  loadTestTools: LoadTestTools | undefined;
}

let unmountShown: (() => Promise<void>) | undefined;

export function createLibrary({ screens, files, loadTestTools }: Shelf): ScreenLibrary {
  function findScreen(name: string): ScreenSummary {
    const byId = screens.filter(({ id }) => id === name);
    const [found, ...others] = byId.length > 0 ? byId : screens.filter((screen) => screen.name === name);
    if (!found)
      throw notFound(
        'There is no screen',
        name,
        screens.map((screen) => screen.name),
      );
    if (others.length === 0) return found;
    const ids = [found, ...others].map(({ id, file }) => `${id} (${file})`);
    throw new Error(`Several screens are named "${name}".\nUse one of their ids: ${ids.join(', ')}.`);
  }

  return {
    listScreens: () => [...screens],
    findScreen,
    async mountScreen(screenName, useCaseName, options = {}) {
      const screen = findScreen(screenName);
      const names = screen.useCases.map(({ name }) => name);
      const name = useCaseName ?? names[0] ?? '';
      const exported = Object.values((await files[screens.indexOf(screen)]?.()) ?? {}) as ScreenStory[];
      const story = exported.find(({ subject }) => subject?.useCase.name === name);
      if (!story) throw notFound(`${screen.name} has no use case`, name, names);
      return mount(story, options, loadTestTools);
    },
  };
}

/** Takes the steps that Storybook takes with a story. */
async function mount(story: ScreenStory, options: MountOptions, loadTestTools?: LoadTestTools): Promise<MountedScreen> {
  const { variant, play = true } = options;
  if (variant !== undefined && !findVariant(variant, story.subject.project.variants)) {
    throw new Error(
      `There is no variant "${variant}".\nUse dark, rtl, large-text, or a name in the config's variants.`,
    );
  }
  await unmountShown?.();
  const plays = play && mergeLayers(layersOf(story.subject)).play !== undefined;
  const tools = plays ? await loadTestTools?.() : undefined;
  const container = options.container ?? document.body.appendChild(document.createElement('div'));
  if (!options.container) container.style.height = '100%';
  const context = playContext(story, container, { [VARIANT_GLOBAL]: variant }, tools);
  const close = await story.beforeEach(context);
  const report = Reflect.get(globalThis, REPORT_GLOBAL) as StoryReport;
  const root = createRoot(container);
  let unmounting: Promise<void> | undefined;
  const unmount = (): Promise<void> =>
    (unmounting ??= close().then(() => {
      root.unmount();
      if (!options.container) container.remove();
    }));
  unmountShown = unmount;
  flushSync(() => root.render(story.render(story.args, context)));
  await story.play({ ...context, skipsPlay: !play });
  return { container, report, unmount };
}

function notFound(subject: string, name: string, known: string[]): Error {
  const guess = nearest(name, known);
  const fix = guess ? `Did you mean "${guess}"?` : `Use one of: ${known.join(', ')}.`;
  return new Error(`${subject} named "${name}".\n${fix}`);
}
