import { resolve } from 'node:path';
import { INPUT_QUERY, quote } from '../../catalog/code.ts';
import type { Catalog } from '../../catalog/model.ts';
import { openServerReader, type ServerReader } from '../../samples/server/server-reader.ts';
import { memo } from '../../source/memo.ts';
import { relativePath } from '../../source/relative-path.ts';
import { parseSource } from '../../source/source-file.ts';
import { exampleEnv } from '../app-build/env-files.ts';
import { openGuards } from '../guards.ts';
import type { Project } from '../project.ts';
import { isAppModule } from '../transform-module.ts';
import { askForStylesheetUrls, replaceDocumentTags, replaceNextIntl, wrapAsyncComponents } from './browser-forms.ts';
import { Cuts } from './cuts.ts';
import { makeUpVariables } from './server-env.ts';
import { cutServerExports } from './server-exports.ts';
import { cutServerFunctions, hasDirective } from './server-functions.ts';
import { openServerGraph, type ServerGraph } from './server-graph.ts';
import { cutServerImports, standInModule } from './server-modules.ts';
import { cutServerParts } from './server-parts.ts';
import { samplerFor } from './server-samples.ts';
import { frameworkAppOf, routeFilesOf, standingOf } from './standing.ts';
import { removeUnusedCode } from './unused-code.ts';

export { hasServerCode } from './standing.ts';

const ROUTE_EXPORTS = /^(loader|action|headers|(unstable_)?middleware)$/;
/** These mean the same in any file, and pages often take them from another. */
const NEXT_EXPORTS = /^(getServerSideProps|getStatic(Props|Paths)|generate(Metadata|StaticParams|Viewport))$/;

// A save brings a new catalog, and may change what any module leads to.
const graphs = new WeakMap<Catalog, ServerGraph>();
const readers = new WeakMap<Catalog, ServerReader>();

/**
 * A framework app's module as a browser may have it, from its source. Undefined when it needs no change. Without
 * `withSamples`, the checker is spared.
 */
export function withoutServerCode(
  project: Project,
  source: string,
  id: string,
  withSamples = true,
): string | undefined {
  const written =
    withSamples && project.settings?.samples && isAppModule(id) ? project.sources.text(resolve(id)) : undefined;
  if (written === undefined || written === source || openGuards(written, id) !== source)
    return stripped(project, source, id, withSamples);
  // The checker knows the text on the disk, so the guards have to be opened afterwards.
  const code = stripped(project, written, id, withSamples);
  return code && openGuards(code, id);
}

function stripped(project: Project, source: string, id: string, withSamples: boolean): string | undefined {
  const { dir, sources, catalog, settings } = project;
  const path = resolve(id);
  const file = relativePath(dir, path);
  const app = isAppModule(id) ? frameworkAppOf(project, path) : undefined;
  const parsed = app && parseSource(path, source);
  // The bundler reports a syntax error better.
  if (!app || !parsed || parsed.error) return undefined;
  const { whole, isRoute, runsOnServer } = standingOf(project, parsed);
  if (whole) return standInModule(parsed, file, whole, sources);

  const cuts = new Cuts(parsed);
  const graph = memo(graphs, catalog, () => openServerGraph(project));
  const reader = () => memo(readers, catalog, () => openServerReader(sources, dir, [...routeFilesOf(project)]));
  const sampler = withSamples && settings?.samples ? samplerFor(cuts, reader(), file) : undefined;
  const usesStart = app.routers.includes('tanstack-file');
  const isNext = app.routers.some((router) => router.startsWith('next'));
  const isServerExport = (name: string) =>
    isNext
      ? NEXT_EXPORTS.test(name) || (isRoute && name === 'metadata')
      : isRoute && !usesStart && ROUTE_EXPORTS.test(name);
  const unexported = cutServerExports(cuts, isServerExport, sampler?.ofExport);
  for (const node of parsed.program.body) if (hasDirective([node], 'use server')) cuts.replace(node, ';');
  if (runsOnServer) cutServerParts(cuts, graph, file, unexported);
  if (usesStart || source.includes('use server')) cutServerFunctions(cuts, file, usesStart);
  if (cuts.ranges.length > 0) removeUnusedCode(cuts, unexported);
  cutServerImports(cuts, runsOnServer);
  if (runsOnServer && source.includes('process.env')) makeUpVariables(cuts, exampleEnv(resolve(dir, app.root)));
  sampler?.wrapCalls(graph);
  // The bundler's graph has lost these files, and with them TurboSnap its reason to retake the screen.
  for (const input of sampler?.inputs ?? [])
    cuts.append(`import ${quote(`./${relativePath(resolve(path, '..'), input)}${INPUT_QUERY}`)};`);
  if (/<(html|head|body)\b/.test(source)) replaceDocumentTags(cuts);
  if (app.routers.includes('react-router-framework')) askForStylesheetUrls(cuts);
  if (runsOnServer) replaceNextIntl(cuts);
  if (runsOnServer) wrapAsyncComponents(cuts, isRoute);
  return cuts.result();
}
