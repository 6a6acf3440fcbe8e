import MagicString from 'magic-string';
import { DOCGEN_MARK, isEditedJson, isGeneratedPath, quote } from '../catalog/code.ts';
import { shortHash } from '../catalog/ids.ts';
import type { SourceEdits } from '../catalog/shell.ts';
import { readIfThere } from '../files/read-if-there.ts';
import { importableJson } from '../source/edited-json.ts';
import { readText, recodedText } from '../source/encoding.ts';
import { kindOf } from '../source/listing.ts';
import { relativePath } from '../source/relative-path.ts';
import { parseText } from '../source/source-file.ts';
import { openGuards } from './guards.ts';
import { rolesOf } from './module-roles.ts';
import type { Project } from './project.ts';
import { isAppModule } from './transform-module.ts';

/** A file's text as stories get it, before anything compiles it. Undefined when that is the text on the disk. */
export function storySource(project: Project, path: string): string | undefined {
  // What discovery can read, stories must be able to import: one file in UTF-16 would otherwise fail the whole build.
  if (isEditedJson(path)) return importableJson(path);
  if (isGeneratedPath(path) && path.endsWith('.stories.js')) return withoutDocgenLines(readIfThere(path));
  if (!isAppModule(path) || path.endsWith('.stories.js') || kindOf(path) !== 'file') return undefined;
  const file = relativePath(project.dir, path);
  const { screens, edits } = rolesOf(project).get(file) ?? {};
  const recoded = recodedText(path);
  const text = recoded ?? readText(path);
  const [error] = screens && !edits ? parseText(path, text).errors : [];
  if (error) return brokenModule(text, `${file} has a syntax error: ${error.message}`);
  // Edits for an earlier text are followed at once by new ones.
  const result = openGuards(edits && edits.hash === shortHash(text) ? applyEdits(text, edits) : text, path);
  return result === text ? recoded : result;
}

function withoutDocgenLines(text: string | undefined): string | undefined {
  const lines = text?.split('\n').map((line) => (line.endsWith(DOCGEN_MARK) ? '' : line));
  return lines?.join('\n');
}

function applyEdits(text: string, { edits }: SourceEdits): string {
  const code = new MagicString(text);
  for (const edit of edits) {
    if (edit.start < edit.end) code.update(edit.start, edit.end, edit.text);
    else code.appendLeft(edit.start, edit.text);
  }
  return code.toString();
}

/** The app imports every screen, so one that is half saved would take all stories with it. Its exports fail on use. */
function brokenModule(text: string, message: string): string {
  const declared = [...text.matchAll(/\bexport\s+(?:async\s+)?(?:const|let|var|class|enum|function\*?)\s+([\w$]+)/g)];
  const listed = [...text.matchAll(/\bexport\s*\{([^}]*)\}/g)].flatMap(([, list = '']) => [
    ...list.matchAll(/([\w$]+)\s*(?:,|$)/g),
  ]);
  const names = new Set(['default', ...[...declared, ...listed].map(([, name]) => name)]);
  return `function Broken() { throw new SyntaxError(${quote(message)}); }\nexport { ${[...names].map((name) => `Broken as ${name}`).join(', ')} };\n`;
}
