import { fieldOf, UNKNOWN, type DataShape } from '../../catalog/data-shape.ts';
import { pascalCase } from '../../catalog/naming.ts';
import { isPlural, singular, wordsOf } from '../../catalog/words.ts';

/** A field that a request asks for by name. */
export interface Selected {
  key: string;
  name: string;
  /** The type that a GraphQL fragment around it is on. */
  on?: string;
  inner?: Selected[];
}

const TOKEN = /"""[^]*?"""|"(?:\\.|[^"\\])*"|#.*|\.\.\.|[\w$]+|[{}():@]/g;

/** The fields of a GraphQL operation, its fragments included. Undefined when the text holds no operation. */
export function selectionOfQuery(query: string, operationName?: string): Selected[] | undefined {
  const tokens = (query.match(TOKEN) ?? []).filter((token) => !/^[#"]/.test(token));
  let at = 0;

  function skipPair(open: string, close: string): void {
    if (tokens[at] !== open) return;
    for (let depth = 0; at < tokens.length;) {
      const token = tokens[at++];
      if (token === open) depth++;
      if (token === close && --depth === 0) return;
    }
  }

  function skipArguments(): void {
    skipPair('(', ')');
    while (tokens[at] === '@') {
      at += 2;
      skipPair('(', ')');
    }
  }

  const definitions: { head: string[]; start: number }[] = [];
  while (at < tokens.length) {
    const head: string[] = [];
    for (skipArguments(); at < tokens.length && tokens[at] !== '{'; skipArguments()) head.push(tokens[at++] ?? '');
    if (at < tokens.length) definitions.push({ head, start: at });
    skipPair('{', '}');
  }

  function readSet(on: string | undefined, around: string[]): Selected[] {
    const fields: Selected[] = [];
    for (at++; at < tokens.length && tokens[at] !== '}';) {
      const first = tokens[at++] ?? '';
      if (first === '...') fields.push(...readFragment(on, around));
      else {
        const name = tokens[at] === ':' ? (tokens[(at += 2) - 1] ?? '') : first;
        skipArguments();
        fields.push({ key: first, name, on, inner: tokens[at] === '{' ? readSet(undefined, around) : undefined });
      }
    }
    at++;
    return fields;
  }

  function readFragment(on: string | undefined, around: string[]): Selected[] {
    const type = tokens[at] === 'on' ? tokens[(at += 2) - 1] : undefined;
    const name = type === undefined && /^\w/.test(tokens[at] ?? '') ? tokens[at++] : undefined;
    skipArguments();
    if (name === undefined) return readSet(type ?? on, around);
    const fragment = definitions.find(({ head }) => head[0] === 'fragment' && head[1] === name);
    if (!fragment || around.includes(name)) return [];
    const resume = at;
    at = fragment.start;
    const fields = readSet(fragment.head[3], [...around, name]);
    at = resume;
    return fields;
  }

  const operations = definitions.filter(({ head }) => /^(query|mutation|)$/.test(head[0] ?? ''));
  const operation = operations.find(({ head }) => head[1] === operationName) ?? operations[0];
  if (!operation) return undefined;
  at = operation.start;
  return readSet(undefined, []);
}

/** PostgREST's `select=id,author:users(name)`. A `*` is left out. */
export function selectionOfColumns(select: string): Selected[] {
  const open: Selected[][] = [[]];
  for (const [token] of select.matchAll(/[^(),]+|[()]/g)) {
    const fields = open.at(-1) ?? [];
    const last = fields.at(-1);
    const [, alias, name] = /^\s*(?:(\w+):(?!:))?(\w+)/.exec(token) ?? [];
    if (token === '(') open.push(last ? (last.inner = []) : []);
    else if (token === ')' && open.length > 1) open.pop();
    else if (name) fields.push({ key: alias ?? name, name });
  }
  return open[0] ?? [];
}

const CONNECTION = /^(edges|nodes|items|results|data|pageInfo|totalCount|aggregate)$/;

/** An object with exactly the selected fields. `known` says what they are, and for the rest their names do. */
export function shapeOfSelection(selection: Selected[], known: DataShape | undefined, name: string): DataShape {
  if (known?.kind === 'list') return { ...known, item: shapeOfSelection(selection, known.item, name) };
  const object = known?.kind === 'union' ? known.options[0] : known;
  const ownType = fieldOf(object, '__typename');
  const fields = selection.map(({ key, name: field, inner }): [string, DataShape] => {
    const own = fieldOf(object, key);
    if (field === '__typename') {
      const type = selection.find(({ on }) => on)?.on ?? pascalCase(singular(wordsOf(name)));
      return [key, ownType?.kind === 'literal' ? ownType : { kind: 'literal', value: type }];
    }
    const isMany = isPlural(wordsOf(key)) && !/^(settings|stats|details|preferences|credentials|totals)$/.test(field);
    if (!inner)
      return [
        key,
        own ?? (/^(tags|roles|permissions|\w+Ids)$/.test(field) ? { kind: 'list', item: UNKNOWN } : UNKNOWN),
      ];
    const all = selection.flatMap((other) => (other.key === key && other.inner) || []);
    // Clients keep objects by type and id, so two kinds of thing must not share a type's name.
    const item = shapeOfSelection(
      all,
      own,
      CONNECTION.test(field) || field === 'node' ? `${singular(name)} ${field}` : field,
    );
    const isList =
      (!own || own.kind === 'unknown') &&
      isMany &&
      !fieldOf(object, `${singular(field)}_id`) &&
      !all.some((other) => CONNECTION.test(other.name));
    return [key, isList ? { kind: 'list', item } : item];
  });
  return { kind: 'object', fields: Object.fromEntries(fields) };
}
