import type { Node } from 'oxc-parser';
import { PACKAGE_NAME } from '../../catalog/model.ts';
import { innermost, is, ownFields, type CallValue, type Site, type Value } from '../../source/evaluate/values.ts';
import { parseSource } from '../../source/source-file.ts';
import { walk } from '../../source/walk.ts';
import type { AppContext } from '../context.ts';

/** One exported `defineScreen(...)`. */
export interface FoundDeclaration {
  call: CallValue;
  /** Where it is written: the call, or the call of the project's own function that makes it. */
  site: Site;
  file: string;
  /** The export name, then property names. */
  path: string[];
}

const MAX_NESTING = 5;

export function mentionsDefineScreen(text: string): boolean {
  return text.includes('defineScreen');
}

function isDefineScreen(callee: Value): boolean {
  return is(callee, 'external') && callee.from === PACKAGE_NAME && callee.path.at(-1) === 'defineScreen';
}

/** What one file says about screens. */
export interface DeclaringFile {
  exported: FoundDeclaration[];
  /** Its calls of defineScreen that none of its own exports holds. */
  otherCalls: Site[];
  /** It may pass defineScreen on, under another name or inside a function of its own. */
  passesOn: boolean;
}

export function searchFile(app: AppContext, file: string): DeclaringFile {
  const { evaluator, sources } = app;
  const exported = exportedDeclarations(app, file);
  if (!sources.derive(file, mentionsDefineScreen)) return { exported, otherCalls: [], passesOn: false };
  const otherCalls = callsIn(app, file, new Set(exported.map(({ call }) => call.site.node)), exported.length);
  const onlyImports =
    exported.length === 0 && !evaluator.broken.has(file) && !!sources.text(file)?.includes(PACKAGE_NAME);
  return { exported, otherCalls, passesOn: otherCalls.length > 0 || onlyImports };
}

function exportedDeclarations(app: AppContext, file: string): FoundDeclaration[] {
  const { evaluator } = app;
  const found: FoundDeclaration[] = [];
  const seen = new Set<Value>();
  const queue = [...evaluator.ownExports(file)].map(([name, field]) => ({ read: () => field.read(), path: [name] }));
  if (queue.length === 0 && evaluator.broken.has(file)) return salvage(app, file);
  for (const { read, path } of queue) {
    evaluator.restart();
    const value = read();
    const call = innermost(value);
    if (seen.has(value) || path.length > MAX_NESTING) continue;
    seen.add(value);
    if (is(call, 'call') && is(value, 'call') && isDefineScreen(call.callee))
      found.push({ call, site: value.site, file, path });
    if (is(value, 'object'))
      for (const [key, field] of ownFields(value)) queue.push({ read: () => field.read(), path: [...path, key] });
    // Past a gap, the positions in a list are not known.
    if (is(value, 'array') && !value.unread && !value.unsure) {
      value.items.forEach((item, index) => queue.push({ read: () => item, path: [...path, `${index}`] }));
    }
  }
  return found;
}

/** The calls of defineScreen in a file, but for those that are `known`. */
function callsIn({ sources, evaluator }: AppContext, path: string, known: Set<Node>, exported: number): Site[] {
  const file = sources.readLastGood(path);
  if (!file || file.error) return [];
  const names = ['defineScreen', ...[...file.text.matchAll(/defineScreen\s+as\s+(\w+)/g)].map((match) => match[1])];
  const mentions = file.text.match(new RegExp(`\\b(${names.join('|')})\\s*[(<]`, 'g')) ?? [];
  const sites: Site[] = [];
  if (exported > 0 && mentions.length <= known.size) return sites;
  walk(file.program, (node) => {
    if (node.type !== 'CallExpression' || known.has(node)) return;
    const name = file.text.slice(node.callee.start, node.callee.end).split('.').at(-1);
    if (names.includes(name) && isDefineScreen(evaluator.evaluate({ file, node: node.callee })))
      sites.push({ file, node });
  });
  return sites;
}

/** From a file that does not parse: which components it declares, so that their stories can show the error. */
function salvage({ sources, evaluator }: AppContext, path: string): FoundDeclaration[] {
  const text = sources.text(path) ?? '';
  const imports = text.match(/^import\s[^'"]{1,2000}?\bfrom\s*(['"]).+?\1/gm) ?? [];
  return [...text.matchAll(/export\s+(?:default|const\s+(\w+)\s*=)\s*(?:\w+\.)?defineScreen\(\s*([\w.]+)/g)].flatMap(
    (match) => {
      const [, name = 'default', component = ''] = match;
      const usable = imports
        .filter((statement) => !parseSource(path, statement).error)
        .join(';')
        .replace(/\s+/g, ' ');
      const file = parseSource(path, `${usable};${text.slice(0, match.index).replace(/[^\n]/g, '')}${component}`);
      const statement = file.program.body.at(-1);
      if (file.error || statement?.type !== 'ExpressionStatement') return [];
      const site = { file, node: statement.expression };
      const value = evaluator.evaluate(site);
      const isLocal = is(value, 'external') && value.from === 'globalThis';
      const args: Value[] = [
        isLocal ? { kind: 'unknown', site, cause: 'syntax', wanted: { path, name: component } } : value,
      ];
      return [
        {
          call: { kind: 'call', site, callee: undefined, args, fields: new Map(), isLocal: false },
          site,
          file: path,
          path: [name],
        },
      ];
    },
  );
}
