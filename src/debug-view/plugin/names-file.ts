import { GENERATED_MARK, quote } from '../../catalog/code.ts';
import { PACKAGE_NAME, type Screen } from '../../catalog/model.ts';
import { readIfThere } from '../../files/read-if-there.ts';
import { writeAtomically } from '../../files/write-atomically.ts';

/** Writes the declaration file that makes a wrong screen or use-case name a compile error. */
export function writeNamesFile(path: string, screens: readonly Screen[]): void {
  const lines = screens.flatMap(({ id, name, useCases }) => {
    const isUnique = !screens.some((other) => other.id === name || (other.name === name && other.id !== id));
    const names = useCases.map((useCase) => quote(useCase.name)).join(' | ');
    return (isUnique ? [name, id] : [id]).map((key) => `    ${quote(key)}: ${names};\n`);
  });
  const entry = `${PACKAGE_NAME}/screens`;
  const content = `${GENERATED_MARK} Commit it; edits are overwritten.
import '${entry}';

declare module '${entry}' {
  interface ScreenNames {
${lines.join('')}  }
}
`;
  const current = readIfThere(path);
  if (current === content) return;
  if (current !== undefined && !current.startsWith(GENERATED_MARK)) {
    const fix = 'Give screenCatalog({ types }) another path, or move the file.';
    return console.warn(
      `${path}  file-in-the-way\nThe screens' names belong here, and this file was not written by Screen Factory.\n${fix}`,
    );
  }
  writeAtomically(path, content);
}
