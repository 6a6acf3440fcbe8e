/** Major and minor in one comparable number. Nothing that init decides hangs on a patch version. */
export type Version = number;

const MINORS = 1000;

export function version(major: number, minor = 0): Version {
  return major * MINORS + minor;
}

export function majorOf(of: Version): number {
  return Math.floor(of / MINORS);
}

/** The first version that `text` names. With no minor in it, as in `22` or `6.x`, the newest of that major. */
export function parseVersion(text: string | undefined): Version | undefined {
  const [, major, minor] = /^(?:npm:.+@)?[\s^~>=v]*(\d+)(?:\.(\d+))?/.exec(text ?? '') ?? [];
  return major === undefined ? undefined : version(Number(major), minor === undefined ? MINORS - 1 : Number(minor));
}

export function formatVersion(of: Version): string {
  return of % MINORS === MINORS - 1 ? `${majorOf(of)}` : `${majorOf(of)}.${of % MINORS}`;
}
