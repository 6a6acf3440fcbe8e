import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { GENERATED_MARK } from '../catalog/code.ts';
import { messageOf, type Diagnostic } from '../catalog/diagnostic.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { writeAtomically, UNFINISHED_FILE } from '../files/write-atomically.ts';
import type { Generated } from '../synthesize/synthesize.ts';

/**
 * Makes `folder` hold `files`. Only changed files are written, each in one step, so that a dev server, Vitest and a
 * build can share the folder. A file without our mark is never replaced or deleted.
 * `known` is what the last call wrote, which spares reading it back.
 */
export function writeFolder(folder: string, files: Generated, known?: Generated): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report = (name: string, code: string, message: string): void =>
    void diagnostics.push({ code, severity: 'error', message, file: `${basename(folder)}/${name}`, line: 1 });
  try {
    mkdirSync(folder, { recursive: true });
    const present = new Set(readdirSync(folder));
    if (!present.has('.gitignore')) writeAtomically(join(folder, '.gitignore'), '*\n');
    for (const [name, { text: content }] of files) {
      if (present.has(name) && known?.get(name)?.text === content) continue;
      const current = present.has(name) ? readIfThere(join(folder, name)) : undefined;
      if (current === content) continue;
      if (current === undefined || current.startsWith(GENERATED_MARK)) writeAtomically(join(folder, name), content);
      else
        report(
          name,
          'file-in-the-way',
          'A generated file belongs here, and this one was not written by Screen Factory.\nMove it out of the folder.',
        );
    }
    for (const name of present) {
      if (files.has(name) || UNFINISHED_FILE.test(name) || !readIfThere(join(folder, name))?.startsWith(GENERATED_MARK))
        continue;
      rmSync(join(folder, name), { force: true });
    }
  } catch (error) {
    report('', 'cannot-write', `Stories cannot be written: ${messageOf(error)}.\nMake the folder writable.`);
  }
  return diagnostics;
}
