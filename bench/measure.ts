import { spawnSync } from 'node:child_process';

export interface Usage {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
  stdout: string;
}

const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(
  "import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(2, `\\nusage ${JSON.stringify(process.resourceUsage())}\\n`));",
)}`;

/** Runs a script in a new Node process. */
export function measure(args: string[], cwd?: string): Usage {
  const started = performance.now();
  const env = { ...process.env, STORYBOOK_DISABLE_TELEMETRY: '1' };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_USAGE, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0)
    throw new Error(`${args.join(' ')} ended with ${status}\n${stdout.slice(-3000)}${stderr.slice(-3000)}`);
  const usage = JSON.parse(
    stderr.slice(stderr.lastIndexOf('\nusage ') + 7).split('\n')[0] ?? '',
  ) as NodeJS.ResourceUsage;
  return {
    seconds,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    peakMegabytes: usage.maxRSS / 1024,
    stdout,
  };
}

/** Runs the rivals turn about, so that a busy spell of the machine falls on all of them. */
export async function inTurns<Result>(rounds: number, rivals: (() => Result | Promise<Result>)[]): Promise<Result[][]> {
  const results = rivals.map((): Result[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, rival] of rivals.entries()) results[index]?.push(await rival());
  }
  return results;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

/** The ratio of two rivals' median seconds, and the words for it. */
export function compare([own = [], other = []]: number[][]): [ratio: number, detail: string] {
  return [median(own) / median(other), `${median(own).toFixed(2)} s against ${median(other).toFixed(2)} s`];
}

export function medianOf(usages: Usage[] | undefined, key: Exclude<keyof Usage, 'stdout'>): number {
  return median((usages ?? []).map((usage) => usage[key]));
}

/** Prints a figure beside its limit, and fails the run when it is over. */
export function holds(label: string, value: number, limit: number, unit: string, detail = ''): void {
  const isMet = value <= limit;
  console.log(`  ${isMet ? 'ok  ' : 'OVER'}  ${label}: ${value.toFixed(2)}${unit} (limit ${limit}${unit})  ${detail}`);
  if (!isMet) process.exitCode = 1;
}

/** Prints a ratio that has no limit. */
export function alsoShow(label: string, ratio: number, detail: string): void {
  console.log(`        ${label}: ${ratio.toFixed(2)}x  ${detail}`);
}
