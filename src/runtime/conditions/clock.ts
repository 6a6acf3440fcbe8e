import { override, undoAll } from './override.ts';
import { seedCrypto, seededNumbers } from './random.ts';
import { wrapTimeout } from './timeouts.ts';

const RealDate = Date;
const realNow = Date.now;
const realRandom = Math.random;

/** A timer this long that sets itself again is a clock on the screen, which must not run on. */
const TICK = 1000;

interface Clock {
  time: number;
  /** Two sequences, so that drawing an id does not move the numbers that `Math.random` gives. */
  numbers: Record<'math' | 'crypto', () => number>;
  /** How far ahead `Date.now()` is inside the callback that is running. */
  ahead: number;
  inFrame: boolean;
}

/** The replacements look here, so one that a library has kept follows the current story. */
let clock: Clock | undefined;

/**
 * Fixes the date and seeds `Math.random` and `crypto`. Timers run as usual. With a wholly frozen date a debounce never
 * fires and a chart stays on its first frame, so time does pass inside timeout and animation-frame callbacks, only there.
 */
export function applyClock(now: string | number | Date | undefined): () => void {
  if (now === undefined) return () => {};
  const time = now === null ? NaN : new RealDate(now).getTime();
  if (Number.isNaN(time)) {
    throw new Error(`\`now\` is "${String(now)}", which is not a date.\nWrite it as now: '2030-01-31T09:30:00Z'.`);
  }
  clock = { time, numbers: numbersFrom(1), ahead: 0, inFrame: false };
  return undoAll([
    () => (clock = undefined),
    override(Math, 'random', { value: () => (clock ? clock.numbers.math() / 2 ** 32 : realRandom()) }),
    ...seedCrypto(() => clock?.numbers.crypto),
    override(RealDate, 'now', { value: () => (clock ? clock.time + clock.ahead : realNow()) }),
    override(RealDate.prototype, 'constructor', { value: FixedDate }),
    override(globalThis, 'Date', { value: FixedDate }),
    ...fixIntl(),
    ...fixTemporal(),
    ...letCallbacksSeeTimePass(),
  ]);
}

/** Call before mounting: a package draws numbers when first imported, which only a page's first story would see. */
export function restartRandom(): void {
  if (clock) clock.numbers = numbersFrom(2);
}

function numbersFrom(seed: number): Clock['numbers'] {
  return { math: seededNumbers(seed), crypto: seededNumbers(-seed) };
}

function shownTime(): number {
  return clock ? clock.time + (clock.inFrame ? clock.ahead : 0) : realNow();
}

const FixedDate = new Proxy(RealDate, {
  construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [shownTime()], newTarget),
  apply: () => new RealDate(shownTime()).toString(),
});

function fixIntl(): (() => void)[] {
  const { prototype } = Intl.DateTimeFormat;
  const { formatToParts } = prototype;
  const formatOf = Object.getOwnPropertyDescriptor(prototype, 'format')?.get;
  return [
    override(prototype, 'format', {
      get(this: Intl.DateTimeFormat) {
        const format = formatOf?.call(this) as Intl.DateTimeFormat['format'];
        return (date: Date | number = shownTime()) => format(date);
      },
    }),
    override(prototype, 'formatToParts', {
      value(this: Intl.DateTimeFormat, date: Date | number = shownTime()) {
        return formatToParts.call(this, date);
      },
    }),
  ];
}

interface TemporalApi {
  Now: { timeZoneId(): string };
  Instant: { fromEpochMilliseconds(time: number): { toZonedDateTimeISO(zone: string): Record<string, () => unknown> } };
}

function fixTemporal(): (() => void)[] {
  const temporal = Reflect.get(globalThis, 'Temporal') as TemporalApi | undefined;
  if (!temporal) return [];
  const instant = () => temporal.Instant.fromEpochMilliseconds(shownTime());
  const zoned = (zone = temporal.Now.timeZoneId()) => instant().toZonedDateTimeISO(zone);
  return Object.entries({
    instant,
    zonedDateTimeISO: zoned,
    plainDateTimeISO: (zone?: string) => zoned(zone).toPlainDateTime?.(),
    plainDateISO: (zone?: string) => zoned(zone).toPlainDate?.(),
    plainTimeISO: (zone?: string) => zoned(zone).toPlainTime?.(),
  }).map(([name, value]) => override(temporal.Now, name, { value }));
}

function letCallbacksSeeTimePass(): (() => void)[] {
  const started = performance.now();
  const { requestAnimationFrame } = window;
  const runAhead = (ahead: number, inFrame: boolean, callback: () => void) => {
    const running = clock;
    if (running) Object.assign(running, { ahead, inFrame });
    try {
      callback();
    } finally {
      if (running) Object.assign(running, { ahead: 0, inFrame: false });
    }
  };
  const timeout = (callback: () => void, delay: number) => {
    const ahead = Math.ceil(delay) + (delay < TICK ? (clock?.ahead ?? 0) : 0);
    return () => runAhead(ahead, false, callback);
  };
  const frame = (callback: FrameRequestCallback) =>
    requestAnimationFrame((time) => runAhead(Math.round(performance.now() - started), true, () => callback(time)));
  return [wrapTimeout(timeout), override(window, 'requestAnimationFrame', { value: frame })];
}
