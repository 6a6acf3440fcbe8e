import type { Device } from '../../catalog/devices.ts';
import { modesOf, VARIANT_GLOBAL, type Mode } from '../../catalog/modes.ts';
import type { StoryParameters } from '../../catalog/report.ts';
import type { UseCaseDefinition } from '../declare/define-screen.ts';
import { mergeDeep } from '../declare/fields.ts';
import { defaultUrl } from '../samples/search.ts';
import { shownStory } from '../story/showing.ts';
import { nextParameters } from '../routers/next-navigation.ts';
import type { Subject } from '../declare/spec.ts';

/** A story's Storybook parameters. The one list of devices feeds the toolbar, Chromatic and our own commands. */
export function storyParameters(
  subject: Subject,
  fields: UseCaseDefinition,
  devices: Device[],
): Record<string, unknown> {
  const { project, screen, useCase } = subject;
  const viewports = Object.fromEntries(devices.map((device) => [device.name, viewportOf(device)]));
  const modes = modesOf(devices, project.variants).map((mode) => [mode.name, chromaticMode(mode)]);
  const screenFactory: StoryParameters = {
    screenId: screen.id,
    useCase: useCase.name,
    devices,
    variants: project.variants,
    mask: fields.mask && [...fields.mask],
    threshold: fields.threshold,
  };
  const ours = {
    __id: useCase.storyId,
    screenFactory,
    ...(screen.router && {
      nextjs: nextParameters(screen, fields.url ?? defaultUrl(screen), shownStory),
    }),
    // Storybook 8 reads `viewports`; later versions read `options`.
    viewport: { options: viewports, viewports },
    chromatic: { modes: Object.fromEntries(modes) },
    // Conditions are global to a page, so a docs page gives each story a frame.
    docs: { description: { story: useCase.description }, story: { inline: false, height: '600px' } },
  };
  return mergeDeep(ours, fields.parameters) as Record<string, unknown>;
}

/** Only what a device or variant states is set, so the preview's own globals hold for the rest. */
function chromaticMode({ device: { width, height, touch }, variant }: Mode): object {
  const { name, colorScheme, locale } = variant ?? {};
  const stated = Object.entries({ hasTouch: touch, colorScheme, locale, [VARIANT_GLOBAL]: name });
  return { viewport: { width, height }, ...Object.fromEntries(stated.filter(([, value]) => value)) };
}

function viewportOf({ name, label, width, height, touch }: Device): object {
  const type = !touch ? 'desktop' : Math.min(width, height) < 600 ? 'mobile' : 'tablet';
  return { name: label ?? name, type, styles: { width: `${width}px`, height: `${height}px` } };
}
