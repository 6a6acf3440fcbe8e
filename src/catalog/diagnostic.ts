export interface Diagnostic {
  /** Kebab-case and stable; docs/diagnostics.md lists them. */
  code: string;
  severity: 'error' | 'warning';
  /** The cause, then on a new line the fix. */
  message: string;
  file: string;
  line: number;
}

export function formatDiagnostic({ file, line, code, message }: Diagnostic): string {
  return `${file}:${line}  ${code}\n${message}`;
}

/** Takes `src/Cart.tsx:12` apart. A place with no line is at the first. */
export function splitPlace(place: string): Pick<Diagnostic, 'file' | 'line'> {
  const [, file = place, line = 1] = /^(.*):(\d+)$/.exec(place) ?? [];
  return { file, line: Number(line) };
}

/** A failure that stops a command. Its message holds the cause and the fix, so it is printed with no stack trace. */
export class CannotRunError extends Error {
  override name = 'CannotRunError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
