import React, { type ReactNode } from 'react';
import { messageOf } from '../../catalog/diagnostic.ts';
import { resolveDevices, type Device } from '../../catalog/devices.ts';
import { ANSWER_ARG } from '../../catalog/edits.ts';
import { findVariant, VARIANT_GLOBAL } from '../../catalog/modes.ts';
import type { Network } from '../conditions/types.ts';
import { layersOf, mergeLayers, reviveSamples } from '../declare/fields.ts';
import { openStory, type OpenStory } from '../story/open-story.ts';
import type { ProjectSpec, ScreenSpec, Subject, UseCaseSpec } from '../declare/spec.ts';
import { StoryView } from '../app/view.tsx';
import { crashMessage } from '../story/report.ts';
import { editsOf } from '../host/edits.ts';
import { joinTrial, withTrial } from '../found/trial.ts';
import { describeControls } from './controls.ts';
import { storyParameters } from './story-parameters.ts';
import { claimPage, leaveStory, ourStoryIds, remountWhenEmptied } from './story-changes.ts';
import type { PlayContext } from '../declare/use-case.ts';

/** A story in Storybook's own format, and what it shows. */
export interface ScreenStory {
  subject: Subject;
  args: Record<string, unknown>;
  parameters: Record<string, unknown>;
  beforeEach(context: PlayContext): Promise<() => Promise<void>>;
  render(args: Record<string, unknown>, context: PlayContext): ReactNode;
  /** With `skipsPlay` it only waits for the screen to settle. */
  play(context: PlayContext & { skipsPlay?: boolean }): Promise<void>;
}

export interface ScreenStories {
  meta: { component: unknown; parameters: Record<string, unknown> };
  story(useCase: UseCaseSpec): ScreenStory;
}

/** Called by each generated story file. */
export function screenStories(project: ProjectSpec, screen: ScreenSpec): ScreenStories {
  return {
    meta: {
      component: screen.declaration?.()?.component,
      parameters: { layout: 'fullscreen', docs: { description: { component: screen.description } } },
    },
    story: (useCase) => createStory({ project, screen, useCase }),
  };
}

function createStory(subject: Subject, devices?: Device[]): ScreenStory {
  const { project, screen, useCase } = subject;
  let fields;
  try {
    fields = mergeLayers(layersOf(subject));
    devices ??= fields.devices ? resolveDevices(fields.devices, project.devices) : project.devices;
  } catch (error) {
    const problem = `${screen.file}  bad-use-case\n${screen.name} (${useCase.name}): ${messageOf(error)}`;
    const broken = { ...screen, declaration: undefined, problem };
    return createStory({ project: { ...project, defaults: undefined }, screen: broken, useCase }, project.devices);
  }
  ourStoryIds.add(useCase.storyId);
  let open: OpenStory | undefined;
  let mount: AbortSignal | undefined;
  let starts = 0;

  const story: ScreenStory = {
    subject,
    args: { ...reviveSamples(screen.sampleProps), ...fields.props },
    parameters: storyParameters(subject, fields, devices),

    // Storybook also calls this when only a control or a global has changed; the showing then stays.
    async beforeEach(context) {
      const variant = findVariant(context.globals[VARIANT_GLOBAL], project.variants);
      if (
        !open ||
        open.showing.stopped ||
        mount !== context.abortSignal ||
        open.showing.variant?.name !== variant?.name
      ) {
        await claimPage(project.isolation, variant);
        const sameMount = mount === context.abortSignal;
        mount = context.abortSignal;
        starts++;
        open = openStory(
          { ...withTrial(subject), edits: editsOf(useCase.storyId) },
          { variant, network: mswAddonHandlers(context) },
        );
        joinTrial(open.showing);
        await open.ready;
        describeControls(open.showing, context);
        // A new variant is a fresh start, for which Storybook runs no play function.
        if (sameMount) setTimeout(() => void story.play(context).catch(console.error));
      }
      remountWhenEmptied(context.canvasElement);
      return () => leaveStory(useCase.storyId, open);
    },

    render(args, { initialArgs }) {
      if (!open)
        throw new Error(
          `The story ${useCase.storyId} was rendered before its beforeEach ran.\nCall its run() or load() first.`,
        );
      return (
        <StoryView key={starts} showing={open.showing} controls={changedArgs(args, initialArgs)} onShown={open.start} />
      );
    },

    async play(context) {
      const current = open;
      if (!current) return;
      const { showing } = current;
      const failIfCrashed = (): void => {
        if (showing.report.error?.boundary === false && !showing.stopped) throw new Error(crashMessage(showing));
      };
      await current.settle();
      failIfCrashed();
      const steps = showing.subject.useCase.recording?.steps;
      if (!(showing.fields.play || steps) || context.skipsPlay || showing.stopped) return;
      showing.report.settled = false;
      const args = { ...context.args, ...showing.fields.props, ...changedArgs(context.args, context.initialArgs) };
      try {
        await showing.fields.play?.({ ...context, args });
        if (steps) await (await import('../found/steps.ts')).takeSteps(steps, showing, current.settle);
      } finally {
        await current.settle();
      }
      failIfCrashed();
    },
  };
  return story;
}

function changedArgs(args: Record<string, unknown>, initial: Record<string, unknown>): Record<string, unknown> {
  const props = Object.entries(args).filter(([name]) => !name.startsWith(ANSWER_ARG));
  return Object.fromEntries(props.filter(([name, value]) => !Object.is(value, initial[name])));
}

/**
 * msw-storybook-addon 3 puts its worker in the context. Its parameter is an array of handlers, or `{ handlers }` with
 * an array or groups of them.
 */
function mswAddonHandlers(context: PlayContext & { msw?: { listHandlers?(): Network } }): Network | undefined {
  if (context.msw?.listHandlers) return context.msw.listHandlers();
  const parameter = context.parameters.msw;
  const handlers = Array.isArray(parameter) ? parameter : (parameter as { handlers?: object } | undefined)?.handlers;
  return handlers && (Object.values(handlers).flat().filter(Boolean) as Network);
}
