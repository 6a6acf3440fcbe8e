import MagicString from 'magic-string';
import { RUNTIME_PACKAGE } from '../../catalog/model.ts';
import type { SourceFile } from '../../source/source-file.ts';
import type { Range } from '../../source/syntax.ts';

/** The name under which a changed module imports the runtime. */
export const RUNTIME = '__sfRuntime';
export const RUNTIME_IMPORT = `import * as ${RUNTIME} from '${RUNTIME_PACKAGE}';`;

/** Edits to one file that keep every line where it was, so that no source map is needed. */
export class Cuts {
  readonly file: SourceFile;
  readonly code: MagicString;
  /** What was taken out. */
  readonly ranges: Range[] = [];

  constructor(file: SourceFile) {
    this.file = file;
    this.code = new MagicString(file.text);
  }

  textOf({ start, end }: Range): string {
    return this.file.text.slice(start, end);
  }

  covers({ start, end }: Range): boolean {
    return this.ranges.some((range) => range.start <= start && end <= range.end);
  }

  replace(range: Range, text: string): void {
    if (this.covers(range)) return;
    this.code.overwrite(range.start, range.end, text + this.textOf(range).replace(/[^\n]/g, ''));
    this.ranges.push({ start: range.start, end: range.end });
  }

  append(statement: string): void {
    this.code.append(`\n${statement}`);
  }

  result(): string | undefined {
    if (!this.code.hasChanged()) return undefined;
    const code = this.code.toString();
    return code.includes(RUNTIME) ? `${code}\n${RUNTIME_IMPORT}\n` : code;
  }
}
