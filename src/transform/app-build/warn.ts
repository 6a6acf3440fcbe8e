import { formatDiagnostic } from '../../catalog/diagnostic.ts';

const printed = new Set<string>();

/** Storybook asks for its settings several times, and a bundler for a module, so each warning is printed once. */
export function warn(file: string, code: string, message: string, line = 1): void {
  const text = formatDiagnostic({ file, line, code, severity: 'warning', message });
  if (!printed.has(text)) console.warn(`\n${text}\n`);
  printed.add(text);
}
