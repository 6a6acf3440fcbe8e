import { UNKNOWN } from '../catalog/data-shape.ts';
import type { FoundShape, RequestShape, ScreenSamples, StoredShape } from '../catalog/samples.ts';
import { compareText } from '../catalog/naming.ts';
import { entityOf, singular, wordsOf } from '../catalog/words.ts';
import { memo } from '../source/memo.ts';
import type { Sources } from '../source/sources.ts';
import { openProgram } from './checker.ts';
import { indexCode } from './code/code-index.ts';
import { openOrigins } from './code/origins.ts';
import { openFieldHints } from './field-hints.ts';
import { findEndpoints } from './find/endpoints.ts';
import { filesOf, type Finding } from './find/finding.ts';
import { findGlobals } from './find/globals.ts';
import { findOperations, type Operation } from './find/openapi.ts';
import { findRequests } from './find/requests.ts';
import { findRowReads } from './find/rows.ts';
import { findRequiredSearch } from './find/search.ts';
import { findStored } from './find/stored.ts';
import { openThings, withThings, type Things } from './find/things.ts';
import type { Reader } from './flow/flow.ts';
import { mergeShapes } from './merge-shapes.ts';
import { readPrismaSchema } from './server/prisma.ts';
import { openTypeShapes } from './type-shapes.ts';

export interface AppSource extends Pick<Reader, 'onFault'> {
  sources: Sources;
  dir: string;
  /** The entry and the screens. What they import is read too. */
  roots: string[];
  /** Hears of a schema that does not parse. */
  onError(file: string, cause: string): void;
}

export interface Selection {
  samples: ScreenSamples;
  /** The files of the types and schemas behind them. */
  inputs: string[];
}

/** Reads an app once. The result picks the shapes that concern a screen, given its file and all that its stories run. */
export function readAppSamples({
  sources,
  dir,
  roots,
  onError,
  onFault,
}: AppSource): (files: Set<string>, screenFile?: string) => Selection {
  const ambient = sources.filesIn(dir).filter((file) => file.endsWith('.d.ts'));
  const program = openProgram(sources, [...roots, ...ambient]);
  try {
    const code = indexCode(program);
    const reader: Reader = {
      code,
      onFault,
      origins: openOrigins(code),
      shapes: openTypeShapes(
        program,
        openFieldHints(() => reader),
      ),
    };
    const things = openThings(reader, readPrismaSchema(sources, dir));
    const described = withOperations(
      reader,
      [...findRequests(reader), ...findEndpoints(reader)],
      findOperations(sources, dir, onError),
    );
    const requests = described.map((finding) =>
      finding.found.method === 'GET' || subjectOf(finding.found) === 'user'
        ? filled(finding, subjectOf(finding.found), things)
        : finding,
    );
    const stored = findStored(reader).map((finding) =>
      finding.found.form === 'text' || finding.found.form === 'token'
        ? finding
        : filled(finding, /cart|basket|shipping|payment/i.test(finding.found.key) ? finding.found.key : 'user', things),
    );
    const mentioned = new Map(
      program.files.map((file) => [file, things.mentionedIn(file).map((name) => [name, things.named(name)] as const)]),
    );
    const search = findRequiredSearch(reader);
    const globals = findGlobals(reader);
    const rowReads = [...findRowReads(reader)];
    return (files, screenFile = '') => {
      const concerns = ({ needs }: Finding<FoundShape>) =>
        needs.every((group) => group.some((file) => files.has(file)));
      const [asked, kept] = [requests.filter(concerns), stored.filter(concerns)];
      const injected = globals.filter(concerns);
      const named = [...new Map([...files].flatMap((file) => mentioned.get(file) ?? []))]
        .flatMap(([name, finding]) => (finding ? [{ name, ...finding }] : []))
        .sort((a, b) => compareText(a.name, b.name));
      const row = rowReads.reduce((all, [file, shape]) => (files.has(file) ? mergeShapes(all, shape) : all), UNKNOWN);
      return {
        samples: {
          requests: mergedRequests(asked),
          things: Object.fromEntries(named.map(({ name, found }) => [name, found])),
          stored: merged<StoredShape>(kept, ({ area, key }) => `${area} ${key}`),
          globals: Object.fromEntries(
            injected.map(({ found: { name, shape, source, hasDefaults } }) => [name, { shape, source, hasDefaults }]),
          ),
          row: row.kind === 'object' ? row.fields : undefined,
          search: search.get(screenFile),
        },
        inputs: [...new Set([...asked, ...kept, ...injected, ...named].flatMap(({ inputs }) => inputs))].sort(),
      };
    };
  } finally {
    program.close();
  }
}

/** What a request is about: `orders` for `/orders`, and `order` for `/orders/*`. */
function subjectOf({ path }: RequestShape): string {
  const segments = path.split('/');
  const name = segments.findLast((segment) => !segment.includes('*') && entityOf(segment)) ?? '';
  if (/^(me|self|whoami)$/.test(name) || /\/(auth|session)\/(verify|check|validate)$/.test(path)) return 'user';
  return segments.at(-1) === '*' ? singular(wordsOf(name)) : name;
}

function filled<Found extends FoundShape>(finding: Finding<Found>, name: string, things: Things): Finding<Found> {
  const inputs = [...finding.inputs];
  return {
    ...finding,
    inputs,
    found: { ...finding.found, shape: withThings(finding.found.shape, name, things, inputs) },
  };
}

/** A schema adds formats and bounds to the app's own types. Where the app has none, the schema leads. */
function withOperations(
  { code }: Reader,
  findings: Finding<RequestShape>[],
  operations: Operation[],
): Finding<RequestShape>[] {
  const used = new Set<Operation>();
  const described = findings.map((finding) => {
    const { found, inputs } = finding;
    const path = found.path.replace(/(?<=[^/])\*$/, '');
    const [operation] = operations
      .filter(
        (other) =>
          other.method === found.method &&
          (other.path.endsWith(path) || path.replace(/^(\/(api|v\d+))+/, '') === other.path),
      )
      .toSorted((a, b) => a.path.length - b.path.length);
    if (!operation) return finding;
    used.add(operation);
    const [first, second] =
      found.source === 'types' ? [found.shape, operation.shape()] : [operation.shape(), found.shape];
    const { source, place, file } = operation;
    return {
      ...finding,
      inputs: [...inputs, file],
      found: { ...found, shape: mergeShapes(first, second), source, place },
    };
  });
  // A client in a package has the addresses, and the app only calls its functions by name.
  const called = operations.flatMap((operation) => {
    const { operationId, file, shape, ...rest } = operation;
    const name = wordsOf(operationId).replace(/ (\w)/g, (_, first: string) => first.toUpperCase());
    const users = used.has(operation)
      ? []
      : filesOf([name, `use${name.replace(/^./, (first) => first.toUpperCase())}`].flatMap(code.callsNamed));
    return users.length > 0 ? [{ found: { ...rest, shape: shape() }, needs: [users], inputs: [file] }] : [];
  });
  return [...described, ...called];
}

/** A request with constant parameters leads with its own shape, and also has what others read from that path. */
function mergedRequests(findings: Finding<RequestShape>[]): RequestShape[] {
  const pathOf = ({ method, path }: RequestShape) => `${method} ${path}`;
  const general = new Map(
    merged(
      findings.filter(({ found }) => !found.query),
      pathOf,
    ).map((found) => [pathOf(found), found]),
  );
  const special = merged(
    findings.filter(({ found }) => found.query),
    (found) => pathOf(found) + JSON.stringify(found.query),
  );
  return [
    ...general.values(),
    ...special.map((found) => ({ ...found, shape: mergeShapes(found.shape, general.get(pathOf(found))?.shape) })),
  ];
}

/** Several places may ask for the same thing, each reading other fields. Types come before uses. */
function merged<Found extends FoundShape>(findings: Finding<Found>[], keyOf: (found: Found) => string): Found[] {
  const groups = new Map<string, Found[]>();
  for (const { found } of findings) memo(groups, keyOf(found), () => []).push(found);
  const rank = (found: Found) =>
    Number(found.source === 'usage') + 2 * Number('form' in found && found.form === 'text');
  return [...groups.values()].map((group) =>
    group
      .toSorted((a, b) => rank(a) - rank(b))
      .reduce((all, next) => ({ ...all, shape: mergeShapes(all.shape, next.shape, true) })),
  );
}
