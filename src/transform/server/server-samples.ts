import { quote } from '../../catalog/code.ts';
import type { DataShape } from '../../catalog/data-shape.ts';
import { messageOf } from '../../catalog/diagnostic.ts';
import type { ServerSample } from '../../catalog/server-samples.ts';
import { callSitesIn } from '../../samples/server/call-sites.ts';
import { routeDataOf } from '../../samples/server/route-data.ts';
import type { ServerReader } from '../../samples/server/server-reader.ts';
import { withFields } from '../../samples/server/used-shape.ts';
import { madeUpValue } from '../app-build/made-up-variables.ts';
import { warn } from '../app-build/warn.ts';
import { RUNTIME, type Cuts } from './cuts.ts';
import type { ServerGraph } from './server-graph.ts';
import { valueUsesIn } from './unused-code.ts';

/** Writes into one module the shapes of what it takes from the server. */
export interface Sampler {
  /** The sample of a route's server export, as code. */
  ofExport(name: string): string | undefined;
  /** Wraps each use of a stand-in that is left in the module. */
  wrapCalls(graph: ServerGraph): void;
  /** The files that the shapes were read from. */
  inputs: Set<string>;
}

const WRAPPERS = { data: 'serverResult', function: 'serverCallback', client: 'serverClient' };

export function samplerFor(cuts: Cuts, server: ServerReader, file: string): Sampler {
  const { path, text, program } = cuts.file;
  const inputs = new Set<string>();

  /** A module whose types cannot be read costs its own samples, not the build. */
  function reading<Result>(
    read: (opened: NonNullable<ReturnType<ServerReader['open']>>) => Result,
  ): Result | undefined {
    try {
      const opened = server.open(path, text);
      if (!opened) throw new Error('another plugin has changed it');
      return read(opened);
    } catch (error) {
      const message = `What this file takes from the server cannot be made up: ${messageOf(error)}\nSupply it as serverData or loaderData.`;
      return void warn(file, 'server-shape-not-read', message);
    }
  }

  function codeOf(sample: ServerSample, files: string[]): string {
    for (const input of files) if (input !== path) inputs.add(input);
    // As text, so that a field named `__proto__` stays a field.
    return quote(JSON.stringify({ ...sample, shape: withFields(sample.shape, asVariable) }));
  }

  return {
    inputs,
    ofExport(name) {
      const read = reading(({ reader, file: source }) => routeDataOf(reader, source, name));
      const folders = file
        .replace(/\.\w+$/, '')
        .split(/[/.]/)
        .slice(1);
      const subject = folders.findLast(
        (part) => /^[a-z]/i.test(part) && !/^(index|route|routes|root|pages|edit|app)$/.test(part),
      );
      return read && codeOf({ shape: read.shape, name: subject ?? '' }, read.files);
    },
    wrapCalls(graph) {
      const uses = program.body.flatMap((node) => (node.type === 'ImportDeclaration' ? [] : valueUsesIn(node)));
      const starts = uses
        .filter((use) => !cuts.covers(use) && graph.isStandIn(cuts.file, use.name))
        .map(({ start }) => start);
      if (starts.length === 0) return;
      const shift = text.startsWith('\uFEFF') ? 1 : 0;
      const sites = reading(({ reader, file: source }) =>
        callSitesIn(
          reader,
          source,
          starts.map((start) => start - shift),
        ),
      );
      for (const { start, end, kind, sample, files } of sites ?? []) {
        const range = { start: start + shift, end: end + shift };
        if (cuts.covers(range)) continue;
        cuts.code.prependRight(range.start, `${RUNTIME}.${WRAPPERS[kind]}(`);
        cuts.code.appendLeft(range.end, sample ? `, ${codeOf(sample, files)})` : ')');
      }
    },
  };
}

/** A loader may pass on variables of the environment. */
function asVariable(name: string, field: DataShape): DataShape {
  if (!/^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(name) || !/^(string|unknown)$/.test(field.kind)) return field;
  const value = madeUpValue(name);
  return value === undefined ? { kind: 'cut', optional: true } : { kind: 'literal', value };
}
