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

/** A failure that stops a command. Its message holds the cause and the fix, so it is printed with no stack trace. */
export class CannotRunError extends Error {
  override name = 'CannotRunError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
