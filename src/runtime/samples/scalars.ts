import { hasFewValues, type Scalar, type ScalarShape } from '../../catalog/data-shape.ts';
import { BOOLEAN_FIELD, booleanOf, instantOf, numberOf, NUMBERS } from './numbers.ts';
import { between, byName, pick, type Spot } from './spot.ts';
import { FORMATS, textOf } from './texts.ts';

const UNHAPPY =
  /err|fail|load|idle|empty|unknown|none|invalid|denied|reject|cancel|delet|archiv|disabl|inactiv|expired|block|bann|suspend|unauth|anonym|guest|down|^no(t|$)|^false$|^$|^[45]\d\d$/i;
const HAPPY =
  /^(ok|up|success\w*|succeeded|active|ready|paid|published|complete\w*|done|authenticated|light|true|0|200|20000)$/i;
const LOWLY = /view|read|guest|^user$|member/i;
const MIGHTY = [/super|root/i, /admin/i, /owner/i];

/** Those of `options` that are worth showing, the happiest first. `valuesOf` gives the constants that mark one. */
export function happyFirst<Option>(options: Option[], valuesOf: (option: Option) => unknown[]): Option[] {
  const has = (pattern: RegExp) => (option: Option) => valuesOf(option).some((value) => pattern.test(String(value)));
  const fine = options.filter((option) => !has(UNHAPPY)(option));
  return [...fine.filter(has(HAPPY)), ...fine.filter((option) => !has(HAPPY)(option))];
}

/** One of a fixed set of values. Undefined when all of them are failures. */
export function choiceOf(values: Scalar[], spot: Spot): Scalar | undefined {
  if (/\b(role|permission|authority|access|user type)\b/.test(spot.field) && spot.n === 1) {
    const own = values.find((value) => String(value).toLowerCase() === spot.user.role.toLowerCase());
    const mighty = MIGHTY.flatMap((pattern) => values.filter((value) => pattern.test(String(value))));
    const fitting = own ?? (spot.user.isAdmin ? mighty[0] : values.find((value) => !mighty.includes(value)));
    if (fitting !== undefined) return fitting;
  }
  const happy = happyFirst(values, (value) => [value]);
  return happy.length > 0 ? pick(happy, spot.n) : undefined;
}

export function scalarOf(shape: ScalarShape, spot: Spot): unknown {
  const { kind, format, values = [], min = -Infinity, max = Infinity } = shape;
  // It is passed to functions that format dates, but is no date.
  if (format === 'date-time' && /\b(time ?zone|tz|locale)$/.test(spot.field)) return textOf(spot);
  if (kind === 'date') return new Date(instantOf(spot));
  if (kind === 'boolean') return booleanOf(spot);
  const fitting = values.filter((value) => kind === 'unknown' || typeof value === kind);
  // The roles that an app compares with may only be those that it holds back.
  const isHeldBack = /\brole$/.test(spot.field) && spot.n === 1 && fitting.every((value) => LOWLY.test(String(value)));
  const chosen = hasFewValues(spot.field) && !isHeldBack ? choiceOf(fitting, spot) : undefined;
  if (chosen !== undefined) return chosen;
  if (kind === 'bigint') return BigInt(Math.round(numberOf(spot)));
  if (kind === 'number') {
    if (min === 0 && max === 1 && format !== 'integer') return between(spot, 10, 90) / 100;
    const value = Math.min(Math.max(numberOf(spot), min), max);
    return format === 'integer' ? Math.round(value) : value;
  }
  if (kind === 'unknown' && (!format || format === 'numeric' || format === 'integer')) {
    if (format) return numberOf(spot);
    if (BOOLEAN_FIELD.test(spot.field)) return booleanOf(spot);
    const number = /^(id|status|code|version|position)$/.test(spot.field) ? undefined : byName(NUMBERS, spot);
    if (number !== undefined) return number;
  }
  const text = format ? FORMATS[format](spot) : textOf(spot);
  return format ? text : text.padEnd(Math.min(min, 2000), ` ${text}`).slice(0, max);
}
