import { quote } from '../catalog/code.ts';
import { UNFINISHED_TAG } from '../catalog/loading-signs.ts';
import { explainReactErrors } from '../catalog/react-errors.ts';
import type { RequestRecord, StoryReport } from '../catalog/report.ts';
import { adviceFor } from './advice.ts';
import type { Content, Look } from './page/content.ts';
import type { Rendering } from './page/driver.ts';

/** Everything that was seen of one mount, from inside the page and from outside. */
export interface Observation extends Rendering {
  content?: Content;
  uncaught?: string[];
  failedAssets?: string[];
  /** The address that the whole page went to. */
  leftFor?: string;
  /** Why the page stopped answering. */
  pageLost?: string;
  invalidMask?: string;
  /** `frozen`, or Storybook's name for the step that never ended. */
  timedOut?: { phase: string; seconds: number };
}

export const STATUS_LABELS = {
  fine: 'fine',
  crashed: 'crashed',
  blank: 'blank',
  redirected: 'redirected',
  loading: 'still loading',
  'error-boundary': "caught by the app's error boundary",
};

export interface Verdict {
  status: keyof typeof STATUS_LABELS;
  cause?: string;
  nextStep?: string;
  stack?: string | undefined;
  /** What is worth knowing but fails nothing. */
  notes: string[];
}

const WITHOUT_LAYOUTS =
  "The app's routes did not show the screen, so it has no layouts. Give it the `url`, `storage` or `state` they need.";

const EXPECT_ERROR = 'If the error page is what this use case should show, give it `expectError: true`.';
const SUPPLY_DATA = 'Supply what it lacks with `props`, `state`, `storage`, `session` or `network`.';
const SUPPLY_SERVER_DATA =
  'Set `samples: true` in screen-factory.config, or supply the `serverData` or `layoutData` that the notes name.';

const LONGEST_SNIPPET = 400;

type Failure = Omit<Verdict, 'notes'>;

export function judge(observation: Observation): Verdict {
  const failure = interruption(observation) ?? failureOf(observation);
  const { uncaught = [], failedAssets = [], report } = observation;
  const unanswered = failure?.status === 'loading' ? [] : unansweredOf(report);
  const notes = [
    ...(report?.notes ?? []),
    ...uncaught
      .map(explainReactErrors)
      .filter((message) => !failure?.cause?.includes(message))
      .map((message) => `Uncaught error: ${message}`),
    ...(report?.withoutLayouts ? [WITHOUT_LAYOUTS] : []),
    ...assetNotes(failedAssets),
    ...sampleNotes(report, failure?.status === 'crashed' || failure?.status === 'error-boundary'),
    ...unanswered.map(
      (request) =>
        `${describe(request)} has no answer.${request.snippet ? ` Add to \`network\`: ${request.snippet}` : ''}`,
    ),
  ];
  return { status: 'fine', ...failure, notes: [...new Set(notes)] };
}

/** A guess is always worth a note. When the story has crashed, any made-up answer may be the cause. */
function sampleNotes(report: StoryReport | undefined, hasCrashed: boolean): string[] {
  const requests = new Map(report?.requests.map((request) => [request.sample?.key, request]));
  return [...requests.values()].flatMap(({ sample, snippet = '' }) => {
    if (!sample || !(hasCrashed || sample.source === 'guess')) return [];
    const entry = snippet.length > LONGEST_SNIPPET ? `${quote(sample.key)}: { patch: { … } }` : snippet;
    const basis =
      sample.source === 'guess' ? 'guessed from its address' : `made up from ${sample.place ?? 'its query'}`;
    return `The answer to ${sample.key} was ${basis}. To correct it, add to \`network\`: ${entry}`;
  });
}

/** A site that is out of reach gets one note, not one for each of its pictures. */
function assetNotes(urls: string[]): string[] {
  const siteOf = (url: string) => /^https?:\/\/[^/]+/.exec(url)?.[0];
  return urls.map((url) => {
    const site = siteOf(url);
    const isOneOfMany = site !== undefined && urls.some((other) => other !== url && siteOf(other) === site);
    return isOneOfMany ? `Several files from ${site} did not load.` : `${url} did not load.`;
  });
}

function interruption({ leftFor, pageLost, invalidMask, timedOut }: Observation): Failure | undefined {
  if (leftFor) return redirected(leftFor);
  if (pageLost) {
    const nextStep = 'Open the story in Storybook. A page that dies has usually run out of memory in a loop.';
    return { status: 'crashed', cause: `The page stopped: ${pageLost}`, nextStep };
  }
  if (invalidMask !== undefined) {
    const nextStep = "Write selectors such as mask: ['.clock', '[data-testid=map]'].";
    return { status: 'crashed', cause: `The mask "${invalidMask}" is not a CSS selector.`, nextStep };
  }
  if (!timedOut) return undefined;
  if (timedOut.phase === 'frozen') {
    const cause = `The page froze, and had not answered after ${timedOut.seconds} s.`;
    return { status: 'crashed', cause, nextStep: 'Look for an endless loop in the screen or in its use case.' };
  }
  const step = { playing: 'The play function', preparing: "Loading the screen's code" }[timedOut.phase];
  return {
    status: 'loading',
    cause: `${step ?? 'The story'} had not finished after ${timedOut.seconds} s.`,
    nextStep: 'Look for a promise that never resolves in `prepare` or `play`. If it is only slow, raise --timeout.',
  };
}

function failureOf({ report, thrown, content, uncaught = [] }: Observation): Failure | undefined {
  const error = report?.error;
  // A play function fails as a consequence when the screen has crashed under it.
  if (error && !error.boundary) return crashed(error);
  if (thrown && thrown.during !== 'play') return crashed(thrown);
  if (error) {
    const nextStep = `${crashed(error).nextStep}\n${EXPECT_ERROR}`;
    return { ...crashed(error), status: 'error-boundary', nextStep };
  }
  if (report?.redirectedTo) return redirected(report.redirectedTo);
  if (thrown) {
    const nextStep = 'Open the story in Storybook: the Interactions panel shows the step that fails.';
    return { ...crashed(thrown), cause: `The play function failed: ${explainReactErrors(thrown.message)}`, nextStep };
  }
  const isEmpty = report && !report.loadsForEver ? report.blank || !report.screenMounted : !content?.visible;
  const look = report?.loadsForEver || report?.looksUnfinishedOnPurpose ? undefined : content?.screen;
  const waiting = report && !report.loadsForEver && stillLoading(report, isEmpty || Boolean(content?.busy), look);
  if (waiting) return waiting;
  if (!isEmpty)
    return report && (withoutLayout(report) ?? (look && (unfinished(look, report) ?? apologises(look, report))));
  return uncaught[0] ? crashed({ message: uncaught[0] }) : blank(report, content);
}

function crashed({ message, stack }: { message: string; stack?: string | undefined }): Failure {
  const cause = explainReactErrors(message);
  return { status: 'crashed', cause, nextStep: adviceFor(cause), stack: stack && explainReactErrors(stack) };
}

function withoutLayout({ crashedLayouts: [layout] = [] }: StoryReport): Failure | undefined {
  if (!layout) return undefined;
  return {
    status: 'crashed',
    cause: `The layout ${layout.file} crashed, and the screen is shown without it: ${layout.message}`,
    nextStep: `${SUPPLY_SERVER_DATA}\nTo accept the screen without that layout, give the use case \`expectError: true\`.`,
  };
}

/** What the eye sees in a screen that rendered with no error. */
function unfinished(
  { onlyWaits, onlyHeader, isSparse, gap }: Look,
  { lacksServerData }: StoryReport,
): Failure | undefined {
  const failure = (status: Failure['status'], cause: string): Failure => ({
    status,
    cause,
    nextStep: `${lacksServerData ? SUPPLY_SERVER_DATA : SUPPLY_DATA}\nIf the use case is meant to look so, give it \`tags: ['${UNFINISHED_TAG}']\`.`,
  });
  if (onlyWaits) return failure('loading', 'The screen shows a spinner or a skeleton in place of its content.');
  if (onlyHeader) return failure('blank', 'The page shows a header or a menu, and nothing under it.');
  if (gap) return failure('blank', `A value is missing in "${gap}".`);
  return isSparse && lacksServerData
    ? failure('blank', 'The screen is empty without its data from the server.')
    : undefined;
}

function apologises({ apology }: Look, { mayShowError }: StoryReport): Failure | undefined {
  if (!apology || mayShowError) return undefined;
  const nextStep = `Supply what it lacks with \`url\`, \`storage\` or \`network\`.\n${EXPECT_ERROR}`;
  return {
    status: 'error-boundary',
    cause: `The screen shows an error in place of its content: "${apology}"`,
    nextStep,
  };
}

function redirected(target: string): Failure {
  const nextStep = /log-?in|sign-?in|auth/i.test(target)
    ? 'The screen wants a session: supply one with `storage`, `state` or `network`, in the config for all screens.'
    : 'Give the use case what the screen looks for before it stays: `url`, `locationState`, `storage`, `state` or `network`.';
  return { status: 'redirected', cause: `The app went to ${target}.`, nextStep };
}

/** An unanswered request is the cause only when the page shows that it waits; a beacon holds nothing up. */
function stillLoading(report: StoryReport, waits: boolean, look: Look | undefined): Failure | undefined {
  const unanswered = unansweredOf(report);
  const lacksData =
    look && (look.onlyHeader || look.gap !== undefined || (look.isSparse && unanswered.some(asksForData)));
  if (unanswered.length > 0 && (waits || lacksData)) {
    const snippets = new Set(unanswered.map(({ snippet }) => `\n  ${snippet ?? ''}`));
    return {
      status: 'loading',
      cause: `Nothing answers ${[...new Set(unanswered.map(describe))].join(', ')}.`,
      nextStep: `Set \`samples: true\` in screen-factory.config to have answers made up. Or run "screen-factory record", or add to \`network\` in the use case or the config:${[...snippets].join('')}`,
    };
  }
  if (report.waitingFor.length === 0) return undefined;
  return {
    status: 'loading',
    cause: `The story was still waiting for ${report.waitingFor.join(', ')}.`,
    nextStep: 'Answer slow requests with `network`, and look for a Suspense boundary whose promise never resolves.',
  };
}

function blank(report: StoryReport | undefined, content: Content | undefined): Failure {
  if (report && !report.screenMounted) {
    return {
      status: 'blank',
      cause: `The screen was never mounted${content?.text ? `; the page shows "${content.text}"` : ''}.`,
      nextStep:
        'A layout or a provider holds it back, or `url` does not match its route. Supply what that waits for with `storage`, `state` or `network`.',
    };
  }
  const nextStep =
    'It probably returns null without its data: supply that as `props`, `loaderData`, `state` or `network`.';
  return { status: 'blank', cause: 'The screen drew nothing visible.', nextStep };
}

/** The snippet of a GraphQL or tRPC query says so, whatever its method. */
function asksForData({ method, snippet = '' }: RequestRecord): boolean {
  return method === 'GET' || snippet.startsWith("'query ");
}

function unansweredOf(report: StoryReport | undefined): RequestRecord[] {
  return report?.requests.filter(({ outcome }) => outcome === 'unanswered') ?? [];
}

function describe({ method, url }: RequestRecord): string {
  return `${method} ${url}`;
}
