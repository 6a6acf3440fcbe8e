import type { Diagnostic } from '../catalog/diagnostic.ts';
import { is, isOpaque, isPrimitive, optionsOf, type Site, type Value } from '../source/evaluate/values.ts';
import { diagnose, locate, quote, type Project } from './context.ts';

/** Finishes "X comes from …": the expression that keeps `value` from being read, and why. */
export function explain(project: Project, value: Value, at: Site): string {
  const culprit = originOf(optionsOf(value).find(isOpaque) ?? value);
  const gap = is(culprit, 'array') || is(culprit, 'object') ? (culprit.unread ?? culprit.unsure) : undefined;
  const site = gap ?? (isPrimitive(culprit) ? at : culprit.site);
  const { file, line } = locate(project.dir, site);
  const source = `${quote(site)}${site.file === at.file ? '' : ` (${file}:${line})`}`;
  const cause = project.evaluator.isExhausted() ? 'limit' : is(culprit, 'unknown') ? culprit.cause : undefined;
  if (cause === 'cycle') return `${source}, which refers to itself`;
  if (cause === 'limit') return `${source}, which is past the limit of steps, depth or size for reading source`;
  if (cause === 'not-found') return `the import ${source}, which names no file`;
  if (cause === 'syntax') return `${source}, whose file has a syntax error`;
  return `${source}, which cannot be read without running it`;
}

/** `load().map(f)` is unknown because of `load()`. */
function originOf(value: Value): Value {
  const isMethodCall = is(value, 'call') && is(value.callee, 'external') && typeof value.callee.from !== 'string';
  return isMethodCall
    ? originOf(value.callee)
    : is(value, 'external') && typeof value.from !== 'string'
      ? originOf(value.from)
      : value;
}

export function syntaxProblem(project: Project, path: string): Diagnostic | undefined {
  const error = project.sources.read(path)?.error;
  if (!error) return undefined;
  const [code, fix] = error.pastLimit
    ? ['file-past-limit', 'Split the file, or add it to `exclude`.']
    : ['syntax-error', 'Mend the file. The screens that do not depend on it go on working.'];
  return diagnose(
    project,
    'error',
    code,
    { path, line: error.line },
    `${error.message.replace(/(?<![.?])$/, '.')}\n${fix}`,
  );
}

/** Reports each file with a syntax error that the evaluator has come across. */
export function reportBrokenFiles(project: Project): void {
  project.diagnostics.push(...[...project.evaluator.broken].flatMap((path) => syntaxProblem(project, path) ?? []));
}
