import type { Device } from '../../catalog/devices.ts';
import type { Diagnostic } from '../../catalog/diagnostic.ts';
import { shortHash } from '../../catalog/ids.ts';
import { openEvaluator } from '../../source/evaluate/evaluator.ts';
import type { Site } from '../../source/evaluate/values.ts';
import { memo } from '../../source/memo.ts';
import { rememberer } from '../../source/remember.ts';
import { filesOf, importersOf, quote, report, type AppContext } from '../context.ts';
import { reportBrokenFiles } from '../unreadable.ts';
import { readDeclaration, type Declared } from './read-declaration.ts';
import { mentionsDefineScreen, searchFile, type DeclaringFile, type FoundDeclaration } from './search-file.ts';

interface ReadFile extends DeclaringFile {
  exported: Declared[];
}

const remembered = rememberer<{ files: [string, ReadFile][]; diagnostics: Diagnostic[] }>();

/** The same for every way to reach a declaration. A call inside a function may make many; any other makes one. */
export function identityOf({ call }: FoundDeclaration): object {
  return call.isLocal ? call : call.site.node;
}

export function findDeclarations(app: AppContext, devices: Device[]): Declared[] {
  const found = new Map<object, Declared>();
  const files = new Set(filesOf(app, mentionsDefineScreen));
  const known = readInGroups(app, files, devices);
  const calls: Site[] = [];
  for (const file of files) {
    const { exported, otherCalls, passesOn } = known.get(file) ?? readFile(app, file, devices);
    for (const declared of exported) {
      const earlier = found.get(identityOf(declared));
      const isAtHome = declared.site.file.path === file && earlier?.file !== file;
      if (isAtHome || !earlier) found.set(identityOf(declared), declared);
    }
    calls.push(...otherCalls);
    if (passesOn) for (const importer of importersOf(app, file)) files.add(importer);
  }
  const reached = new Set([...found.values()].map(({ call }) => call.site.node));
  for (const site of calls.filter(({ node }) => !reached.has(node))) {
    const message = `${quote(site)} is not among the file's exports, so no story can import it.\nExport it: export default defineScreen(…), or export const screens = [defineScreen(…), …].`;
    report(app, 'error', 'declaration-not-exported', site, message);
  }
  return [...found.values()];
}

function readFile(app: AppContext, file: string, devices: Device[]): ReadFile {
  const { exported, ...rest } = searchFile(app, file);
  return { ...rest, exported: exported.map((found) => readDeclaration(app, found, devices)) };
}

/**
 * A save reads one of 36 groups again. Each has an evaluator of its own; one for every file would go through a shared
 * barrel as many times. What is made inside functions can be told apart only within one evaluator, so it is left out.
 */
function readInGroups(app: AppContext, files: Iterable<string>, devices: Device[]): Map<string, ReadFile> {
  const groups = new Map<string, string[]>();
  for (const file of files) memo(groups, shortHash(file).slice(-1), () => []).push(file);
  const results = [...groups].map(([group, members]) => {
    const variant = JSON.stringify([members, devices, [...app.dependencies]]);
    return remembered(`${app.root} ${group}`, variant, app.sources, (sources) => {
      const own: AppContext = { ...app, sources, evaluator: openEvaluator(sources), diagnostics: [] };
      const read = members.map((file): [string, ReadFile] => [file, readFile(own, file, devices)]);
      reportBrokenFiles(own);
      const isPlain = ({ exported }: ReadFile) => exported.every(({ call }) => !call.isLocal);
      return { files: read.filter(([, content]) => isPlain(content)), diagnostics: own.diagnostics };
    });
  });
  app.diagnostics.push(...results.flatMap(({ diagnostics }) => diagnostics));
  return new Map(results.flatMap((result) => result.files));
}
