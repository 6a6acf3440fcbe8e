import { isRecord, parseJsonOr } from '../catalog/data.ts';
import { describesSecret, isSecretGroup, isSecretName, JWT, SECRET_SHAPES } from './secret-names.ts';

const MASK = 'masked';

/** Apps decode their token, so a JWT gives way to one that is well formed, unsigned and good until 2100. */
const MASK_JWT = `${[{ alg: 'none' }, { sub: MASK, exp: 4102444800 }]
  .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
  .join('.')}.${MASK}`;

/** A shorter secret is looked for only as a whole value: inside other text it would turn up by chance. */
const SHORTEST_ECHO = 6;

/** Each has a name and then a value: in a query or form, quoted, as a header line, in XML, in HTML and in multipart. */
const NAMED_VALUES = [
  /(?<![\w.[\]%-])([\w.[\]%-]{1,60})=([^\s&;,"'<>#?]+)/dg,
  /(?<![\w-])([\w-]{1,60})\\?["']?\s{0,3}[:=]\s{0,3}\\?["']([^"'\\\n]+)/dg,
  /^[ \t]*([\w-]{1,60}): *([^\s"']+|(?:Basic|Bearer|Token) \S+)\r?$/dgm,
  /<(?:\w+:)?([\w-]{1,60})(?: [^<>]*)?>([^<>]+)<\//dg,
  /\bname=["']([\w-]{1,60})["'][^<>]{0,200}?\b(?:content|value)=["']([^"']+)/dg,
  /\bname="([^"]{1,60})"\r\n\r\n(.+)/dg,
];

export interface MaskOptions {
  /** More names of secret fields. */
  mask?: string[];
  /** Names of fields that only look secret. */
  keep?: string[];
}

/** Everything it masks it also remembers, and from then on masks wherever it is echoed. */
export interface Secrets {
  isSecret(name: string): boolean;
  remember(value: string): void;
  maskText(text: string): string;
  /** `onMask` gets the path of each field that changed. */
  maskJson(value: unknown, onMask?: (path: string) => void): unknown;
}

export function trackSecrets({ mask = [], keep = [] }: MaskOptions): Secrets {
  const known = new Set<string>();
  let echoes: RegExp | undefined;
  const isAmong = (names: string[], name: string) => names.some((other) => other.toLowerCase() === name.toLowerCase());
  const isSecret = (name: string) => isAmong(mask, name) || (isSecretName(name) && !isAmong(keep, name));
  const standIn = (secret: string) => (secret.search(JWT) === 0 ? MASK_JWT : MASK);

  function remember(value: string): void {
    if (value.length < 4 || known.has(value) || /^(true|false|null|none|undefined)$/.test(value)) return;
    if (value === MASK || value === MASK_JWT) return;
    const decoded = new URLSearchParams(`=${value.replaceAll('&', '%26')}`).get('') ?? value;
    const base64 = Buffer.from(value).toString('base64').replace(/=+$/, '');
    const encoded = new URLSearchParams({ '': value }).toString().slice(1);
    const forms = [value, decoded, encoded, encoded.replaceAll('+', '%20'), JSON.stringify(value).slice(1, -1), base64];
    for (const form of forms) known.add(form);
    echoes = undefined;
    const credentials = /^(?:Basic|Bearer|Token) (\S+)$/i.exec(value)?.[1];
    if (credentials) remember(credentials);
    if (credentials && /^basic/i.test(value))
      remember(Buffer.from(credentials, 'base64').toString().replace(/^.*?:/, ''));
  }

  function hide(secret: string): string {
    remember(secret);
    return standIn(secret);
  }

  function maskText(text: string): string {
    if (known.has(text)) return standIn(text);
    let masked = text;
    for (const shape of SECRET_SHAPES) masked = masked.replace(shape, hide);
    for (const pattern of NAMED_VALUES) {
      for (const match of [...masked.matchAll(pattern)].toReversed()) {
        const [start, end] = match.indices?.[2] ?? [0, 0];
        if (isSecret(match[1]?.replace(/%5[bd]/gi, ' ') ?? '')) {
          masked = masked.slice(0, start) + hide(masked.slice(start, end)) + masked.slice(end);
        }
      }
    }
    echoes ??= anyOf([...known].filter((secret) => secret.length >= SHORTEST_ECHO));
    return masked.replace(echoes, standIn);
  }

  function maskJson(root: unknown, onMask?: (path: string) => void): unknown {
    const visit = (value: unknown, path: string, name: string, inGroup: boolean): unknown => {
      const isNamed = isSecret(name);
      if (Array.isArray(value)) return value.map((item) => visit(item, `${path}[]`, name, inGroup));
      if (isRecord(value)) {
        const isGroup = inGroup || (isNamed && (isSecretGroup(name) || isAmong(mask, name)));
        // Headers, cookies and settings often come as { name, value }.
        const label = [value.name, value.key].find((text) => typeof text === 'string' && isSecret(text));
        const fields = Object.entries(value).map(([key, field]) => {
          const shown = key.length < 2 * SHORTEST_ECHO ? key : maskText(key);
          const fieldName = key === 'value' && typeof label === 'string' ? label : key;
          return [shown, visit(field, path ? `${path}.${shown}` : shown, fieldName, isGroup)];
        });
        return Object.fromEntries(fields);
      }
      let masked = value;
      if (typeof value === 'string' && value !== '' && !isAmong(keep, name)) {
        masked = maskString(value);
        if (isNamed || (inGroup && !describesSecret(name))) masked = hide(value);
      }
      // A number of `tokens` is a count.
      if (typeof value === 'number' && isNamed && !/tokens$/i.test(name)) masked = (remember(String(value)), 0);
      if (masked !== value) onMask?.(path || 'the body');
      return masked;
    };
    return visit(root, '', '', false);
  }

  /** A string may hold JSON of its own. */
  function maskString(text: string): string {
    const inner = /^[[{]/.test(text) ? parseJsonOr(text, undefined) : undefined;
    if (inner === undefined) return maskText(text);
    const masked = JSON.stringify(maskJson(inner));
    return masked === JSON.stringify(inner) ? text : masked;
  }

  return { isSecret, remember, maskText, maskJson };
}

/** Longest first, so that no part of a secret is left. */
function anyOf(texts: string[]): RegExp {
  const sources = texts.toSorted((a, b) => b.length - a.length).map((text) => text.replace(/[^\w\s]/g, escape));
  return new RegExp(sources.join('|') || '(?!)', 'g');
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
