import { SCRIPT_FILE } from '../source/source-file.ts';
import type { Sources } from '../source/sources.ts';

const CLIENTS =
  /^(axios|ky|wretch|redaxios|ofetch|superagent|cross-fetch|swr|react-query|urql|graphql-request|react-relay|openapi-fetch|@tanstack\/react-query|@apollo\/client|@reduxjs\/toolkit\/query|@(urql|trpc|supabase|connectrpc|refinedev)\/[\w-]+)(\/|$)/;

function makesRequests(text: string): boolean {
  const code = text.replace(/^\s*\/\/.*|(?<=^|[\s{])\/\*[^]*?\*\//gm, '');
  if (/\bfetch\s*\(|\bXMLHttpRequest\b/.test(code)) return true;
  const imports = code.matchAll(/\b(?:import(?!\s+type\b)[^'";]{0,2000}|require\s*\()['"]([^'"\n]+)/g);
  return [...imports].some(([, specifier = '']) => CLIENTS.test(specifier));
}

/** Answers whether some files, or anything that they import, make requests. */
export function fetchDetector(sources: Sources): (paths: string[]) => boolean {
  const quiet = new Set<string>();
  return (paths) => {
    const reached = new Set(paths);
    for (const path of reached) {
      if (quiet.has(path) || !SCRIPT_FILE.test(path)) continue;
      if (sources.derive(path, makesRequests)) return true;
      for (const imported of sources.importsOf(path)) reached.add(imported);
    }
    for (const path of reached) quiet.add(path);
    return false;
  };
}
