import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { readText } from '../../source/encoding.ts';
import { kindOf } from '../../source/listing.ts';
import { filledIn } from './made-up-variables.ts';
import { optionValues, scriptsFor, type Mode } from './scripts.ts';

export type Variables = Record<string, string>;

export interface AppEnv {
  variables: Variables;
  /** The example files that stood in for missing ones. */
  examples: string[];
}

const EXAMPLE_ENDINGS = ['.example', '.sample', '.template', '.dist', '-example'];

const filesOf = (mode: string): string[] => [`.env.${mode}.local`, '.env.local', `.env.${mode}`, '.env'];

/**
 * The variables that the app's developers run it with. A build gets the same, so that it shows the same pictures, and
 * beneath them those of production. `shell` is what references such as `$HOST` find first.
 */
export function appEnv(folder: string, mode: Mode, shell: Record<string, string | undefined> = {}): AppEnv {
  const [command = ''] = scriptsFor(folder, 'development');
  const isThere = (file: string) => kindOf(resolve(folder, file)) === 'file';
  const own = filesOfCommand(command);
  // `.env.example` is copied to any of those names, and `.env.local.example` only to its own.
  const missing = own.filter((file) => (file === '.env' ? !own.some(isThere) : !isThere(file)));
  const examples = missing.flatMap((file) => exampleOf(folder, file) ?? []);
  const files = [...own, ...(mode === 'production' ? filesOf(mode) : [])].filter(isThere);
  const inline = [...command.matchAll(/(?:^|\s)([A-Z][A-Z\d_]*)=([^\s"'$`]+)(?=\s)/g)].map(([, ...pair]) => pair);
  const layers: Variables[] = [
    Object.fromEntries(inline),
    ...files.map((file) => read(folder, file)),
    ...examples.map((file) => readExample(folder, file)),
  ];
  return { variables: expanded(Object.assign({}, ...layers.toReversed()), shell), examples };
}

/** Every file that `appEnv` may read for a build, whether or not it is there. */
export function envFileNames(folder: string): string[] {
  const own = filesOfCommand(scriptsFor(folder, 'development')[0] ?? '');
  return [...new Set([...own, ...own.flatMap(exampleNamesOf), ...filesOf('production')])];
}

function filesOfCommand(command: string): string[] {
  const named = optionValues(command, '--env-file|--env-file-if-exists|-e|-f').filter((file) => /\benv\b/.test(file));
  return [...named, ...filesOf(optionValues(command, '--mode')[0] ?? 'development')];
}

/** What the example files say, whether or not the real ones are there. */
export function exampleEnv(folder: string): Variables {
  const examples = filesOf('development').flatMap((file) => exampleOf(folder, file) ?? []);
  return expanded(Object.assign({}, ...examples.toReversed().map((file) => readExample(folder, file))), {});
}

function exampleOf(folder: string, file: string): string | undefined {
  return exampleNamesOf(file).find((name) => kindOf(resolve(folder, name)) === 'file');
}

function exampleNamesOf(file: string): string[] {
  return [...EXAMPLE_ENDINGS.map((ending) => file + ending), ...(file === '.env' ? ['example.env'] : [])];
}

function read(folder: string, file: string): Variables {
  return parseEnv(readText(resolve(folder, file))) as Variables;
}

function readExample(folder: string, file: string): Variables {
  return Object.fromEntries(Object.entries(read(folder, file)).map(([name, value]) => [name, filledIn(name, value)]));
}

/** `$NAME`, `${NAME}` and `${NAME:-default}`, as Vite, Next.js and Create React App read them. */
function expanded(variables: Variables, shell: Record<string, string | undefined>): Variables {
  const expand = (value: string, within: string[]): string =>
    value.replace(/\\\$|\$\{(\w+)(?::?-([^}]*))?\}|\$([A-Za-z_]\w*)/g, (_, braced, fallback = '', bare) => {
      const name: string | undefined = braced ?? bare;
      if (name === undefined) return '$';
      return (
        (shell[name] ?? (within.includes(name) ? '' : expand(variables[name] ?? '', [...within, name]))) || fallback
      );
    });
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, expand(value, [name])]));
}
