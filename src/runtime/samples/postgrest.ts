import { fieldOf, type DataShape } from '../../catalog/data-shape.ts';
import { isRecord, parseJsonOr } from '../../catalog/data.ts';
import type { Call } from '../../catalog/requests.ts';
import type { FoundShape, ScreenSamples } from '../../catalog/samples.ts';
import { wordsOf } from '../../catalog/words.ts';
import type { SessionUser } from '../session/user.ts';
import { matchRequest, thingNamed } from './find-shape.ts';
import { sampleOf } from './sample-of.ts';
import { selectionOfColumns, shapeOfSelection } from './selection.ts';
import { LIST_LENGTH } from './spot.ts';

const FILTER = /^(eq|in|is)\.(.*)$/s;

/** Supabase's database, or any other PostgREST. */
export function isTableRequest({ url }: Call): boolean {
  if (url.pathname.includes('/rpc/')) return false;
  return (
    /\/rest\/v1\/[^/]+$/.test(url.pathname) ||
    [...url.searchParams.values()].some((value) => /^(eq\.|in\.\()/.test(value))
  );
}

function rowShape(samples: ScreenSamples, call: Call, table: string): FoundShape {
  const [asked, thing] = [matchRequest(samples, { ...call, method: 'GET' }), thingNamed(samples, table)];
  const read = asked.shape.kind === 'list' ? asked.shape.item : asked.shape;
  const found = thing.source === 'guess' ? { ...asked, shape: read } : thing;
  if (found.shape.kind !== 'object') return found;
  const fieldsOf = (shape: DataShape) => (shape.kind === 'object' ? shape.fields : {});
  const known: DataShape = {
    ...found.shape,
    fields: { id: { kind: 'number' }, ...fieldsOf(read), ...found.shape.fields },
  };
  const selection = selectionOfColumns(call.url.searchParams.get('select') ?? '').filter(
    ({ key }) => !fieldOf(known, key),
  );
  return {
    ...found,
    shape: { ...known, fields: { ...fieldsOf(shapeOfSelection(selection, known, table)), ...known.fields } },
  };
}

/** The rows that a request selects or writes. They pass its `eq`, `in` and `is` filters. */
export function tableAnswer(
  samples: ScreenSamples,
  call: Call,
  accept: string,
  user: SessionUser | null,
): FoundShape & { json: unknown } {
  const { searchParams, pathname } = call.url;
  const name = pathname.split('/').at(-1) ?? '';
  const found = rowShape(samples, call, name);
  const filters = [...searchParams].flatMap(([column, text]) => {
    const [, operator, operand = ''] = FILTER.exec(text) ?? [];
    const values = operator === 'in' ? operand.slice(1, -1).split(',').filter(Boolean) : [operand];
    return operator ? [{ column, values: values.map((value) => value.replace(/^"(.*)"$/s, '$1')) }] : [];
  });
  const isRead = call.method === 'GET' || call.method === 'HEAD';
  const all = Array.from({ length: isRead ? LIST_LENGTH : 1 }, (_, index) => String(index + 1));
  const ids = filters.find(({ column }) => column === 'id')?.values ?? all;
  const listed = sampleOf({ kind: 'list', item: found.shape }, { name, user }) as unknown[];
  const rows = ids.map((id, index) => {
    const row = ids === all ? listed[index] : sampleOf(found.shape, { name, id, user });
    if (!isRecord(row)) return row;
    // The app's type may be that of a row whose columns it has renamed.
    for (const [key, value] of Object.entries(row))
      if (/^[a-z]+[A-Z]/.test(key)) row[wordsOf(key).replaceAll(' ', '_')] ??= value;
    for (const [column, filter] of searchParams)
      if (filter === 'not.is.null') row[column] ??= sampleOf({ kind: 'string' }, { name: column, id });
    for (const { column, values } of filters) {
      const value = values[index % values.length] ?? '';
      row[column] = typeof row[column] === 'string' && value !== 'null' ? value : parseJsonOr(value, value);
    }
    return isRecord(call.body) ? { ...row, ...call.body } : row;
  });
  const limit = Number(searchParams.get('limit') ?? rows.length);
  const page = Number(searchParams.get('offset')) > 0 ? [] : rows.slice(0, limit);
  return { ...found, json: accept.includes('vnd.pgrst.object') ? rows[0] : page };
}
