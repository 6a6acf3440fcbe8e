export interface JsonOutput {
  /** The command prints a document of its own, so its text is not wrapped in one. */
  expectDocument(): void;
  end(exitCode: number, error?: string): void;
}

/** Holds standard output back, so that however the process ends, one JSON document is all that it has printed. */
export function holdOutput(): JsonOutput {
  const print = process.stdout.write.bind(process.stdout);
  const show = process.stderr.write.bind(process.stderr) as (...args: unknown[]) => boolean;
  let text = '';
  let isDocument = false;
  let hasEnded = false;
  process.stdout.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    text += typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString();
    // Words for a person, such as a prompt, cannot wait for the end.
    return show(isDocument && !hasEnded ? '' : chunk, ...rest);
  };

  function end(exitCode: number, error?: string): void {
    if (hasEnded) return;
    hasEnded = true;
    if (isDocument && error === undefined) return void print(text);
    const output = isDocument ? undefined : text.trim() || undefined;
    print(`${JSON.stringify({ exitCode, error, output }, null, 2)}\n`);
  }

  process.on('exit', (exitCode) => end(exitCode, 'The command was stopped before it had finished.'));
  return { expectDocument: () => void (isDocument = true), end };
}
