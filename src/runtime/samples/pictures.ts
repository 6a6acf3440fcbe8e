import { isOwnAccount, isPerson } from './people.ts';
import { pick, type Spot } from './spot.ts';

/** Light, middle and dark. */
const PALETTES = [
  ['#dbeafe', '#93c5fd', '#2563eb'],
  ['#fef3c7', '#fcd34d', '#d97706'],
  ['#dcfce7', '#86efac', '#16a34a'],
  ['#fce7f3', '#f9a8d4', '#db2777'],
  ['#ede9fe', '#c4b5fd', '#7c3aed'],
  ['#ccfbf1', '#5eead4', '#0d9488'],
  ['#ffedd5', '#fdba74', '#ea580c'],
] as const;

/** How every sample picture's address starts. In base64, because apps put it in `url(…)` without quotes. */
export const PICTURE_PREFIX = 'data:image/svg+xml;base64,';

export function colourOf({ n }: Spot): string {
  return pick(PALETTES, n)[1];
}

/** A portrait, a logo or a landscape. It has no text, which would depend on the machine's fonts. */
export function pictureOf(spot: Spot): string {
  const [light, middle, dark] = pick(PALETTES, spot.n);
  const names = `${spot.entity} ${spot.field}`;
  const isWide = /cover|banner|background|hero/.test(spot.field);
  if (!isWide && (/avatar|portrait/.test(names) || isPerson(spot.entity))) {
    if (isOwnAccount(spot)) return spot.user.picture;
    const figure = '<circle cx="48" cy="38" r="17"/><ellipse cx="48" cy="92" rx="33" ry="31"/>';
    return svg(96, 96, light, `<g fill="${dark}">${figure}</g>`);
  }
  if (!isWide && /logo|icon|\b(app|application|company|team)\b/.test(names)) {
    const mark = `<circle cx="40" cy="42" r="20" fill="${middle}"/><rect x="42" y="42" width="32" height="32" rx="7" fill="${dark}"/>`;
    return svg(96, 96, light, mark);
  }
  const peak = 180 + ((spot.n * 90) % 280);
  return svg(
    640,
    480,
    light,
    `<circle cx="${640 - peak}" cy="130" r="52" fill="#fff"/><path fill="${middle}" d="M0 400L${peak} 190L640 420V480H0z"/><path fill="${dark}" d="M0 480V440L${680 - peak} 310L640 430V480z"/>`,
  );
}

function svg(width: number, height: number, background: string, content: string): string {
  const size = `viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"`;
  const ground = `<path fill="${background}" d="M0 0h${width}v${height}H0z"/>`;
  return PICTURE_PREFIX + btoa(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${ground}${content}</svg>`);
}
