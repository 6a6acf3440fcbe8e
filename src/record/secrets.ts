import { isRecord, parseJsonOr } from '../catalog/data.ts';
import { SHORTEST_ECHO, trackEchoes } from './echoes.ts';
import {
  BASIC_CREDENTIALS,
  decodedText,
  isOpaque,
  isUuid,
  JWT,
  LONG_WORD,
  looksLikeKey,
  SECRET_SHAPES,
} from './secret-looks.ts';
import { describesSecret, hintsAtSecret, identifies, isSecretGroup, isSecretName } from './secret-names.ts';

const MASK = 'masked';

/** Apps decode their token, so a JWT gives way to one that is well formed, unsigned and good until 2100. */
const MASK_JWT = `${[{ alg: 'none' }, { sub: MASK, exp: 4102444800 }]
  .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
  .join('.')}.${MASK}`;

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
  /** Whether the user has asked to leave this field alone. */
  isKept(name: string): boolean;
  remember(value: string): void;
  maskText(text: string): string;
  /** `onMask` gets the path of each field that changed. */
  maskJson(value: unknown, onMask?: (path: string) => void): unknown;
}

/** `ids` are values that the responses use as ids. Their look does not count against them. */
export function trackSecrets({ mask = [], keep = [] }: MaskOptions, ids: ReadonlySet<string>): Secrets {
  const known = trackEchoes();
  const isAmong = (names: string[], name: string) => names.some((other) => other.toLowerCase() === name.toLowerCase());
  const isSecret = (name: string) => isAmong(mask, name) || (isSecretName(name) && !isAmong(keep, name));
  const isKept = (name: string) => isAmong(keep, name);
  const standIn = (secret: string) => (secret.search(JWT) === 0 ? MASK_JWT : MASK);

  function remember(value: string): void {
    if (value.length < 4 || known.has(value) || /^(true|false|null|none|undefined)$/.test(value)) return;
    if (value === MASK || value === MASK_JWT) return;
    const decoded = new URLSearchParams(`=${value.replaceAll('&', '%26')}`).get('') ?? value;
    const base64 = Buffer.from(value).toString('base64').replace(/=+$/, '');
    const encoded = new URLSearchParams({ '': value }).toString().slice(1);
    const forms = [value, decoded, encoded, encoded.replaceAll('+', '%20'), JSON.stringify(value).slice(1, -1), base64];
    for (const form of forms) known.add(form);
    const credentials = /^(?:Basic|Bearer|Token) (\S+)$/i.exec(value)?.[1];
    if (credentials) remember(credentials);
    if (credentials && /^basic/i.test(value)) rememberPassword(credentials);
  }

  function rememberPassword(basicCredentials: string): void {
    remember(Buffer.from(basicCredentials, 'base64').toString().replace(/^.*?:/, ''));
  }

  function hide(secret: string): string {
    remember(secret);
    return standIn(secret);
  }

  /** Neither the name nor the value would be enough by itself. */
  function isSuspect(name: string, value: string): boolean {
    // Lists give their rows a `key`.
    if (value === MASK_JWT || ids.has(value) || (name === 'key' && isUuid(value))) return false;
    return isOpaque(value) && hintsAtSecret(name) && !isKept(name);
  }

  function maskByLook(name: string, text: string): string {
    if (isSuspect(name, text)) return hide(text);
    if (identifies(name) || text.startsWith('data:')) return text;
    const mask = (word: string) => (looksLikeKey(word) && !ids.has(word) && word !== MASK_JWT ? hide(word) : word);
    return mask(text).replace(LONG_WORD, mask);
  }

  function maskText(text: string): string {
    if (known.has(text)) return standIn(text);
    let masked = text;
    for (const shape of SECRET_SHAPES) masked = masked.replace(shape, hide);
    masked = masked.replace(BASIC_CREDENTIALS, (found) =>
      decodedText(found)?.includes(':') ? (rememberPassword(found), hide(found)) : found,
    );
    for (const pattern of NAMED_VALUES) {
      for (const match of [...masked.matchAll(pattern)].toReversed()) {
        const [start, end] = match.indices?.[2] ?? [0, 0];
        const [name, value] = [match[1]?.replace(/%5[bd]/gi, ' ') ?? '', masked.slice(start, end)];
        if (isSecret(name) || isSuspect(name, value)) masked = masked.slice(0, start) + hide(value) + masked.slice(end);
      }
    }
    return known.replaceIn(masked, standIn);
  }

  function maskJson(root: unknown, onMask?: (path: string) => void): unknown {
    const visit = (value: unknown, path: string, name: string, inGroup: boolean): unknown => {
      const isNamed = isSecret(name);
      if (Array.isArray(value)) return value.map((item) => visit(item, `${path}[]`, name, inGroup));
      if (isRecord(value)) {
        const isGroup = inGroup || (isNamed && (isSecretGroup(name) || isAmong(mask, name)));
        // Headers, cookies and settings often come as { name, value }.
        const label = [value.name, value.key].find(
          (text) => typeof text === 'string' && (isSecret(text) || hintsAtSecret(text)),
        );
        const fields = Object.entries(value).map(([key, field]) => {
          const shown = key.length < 2 * SHORTEST_ECHO ? key : maskText(key);
          const fieldName = key === 'value' && typeof label === 'string' ? label : key;
          return [shown, visit(field, path ? `${path}.${shown}` : shown, fieldName, isGroup)];
        });
        return Object.fromEntries(fields);
      }
      let masked = value;
      if (typeof value === 'string' && value !== '' && !isKept(name)) {
        masked = maskString(name, value);
        if (isNamed || (inGroup && !describesSecret(name))) masked = hide(value);
      }
      // A number of `tokens` is a count.
      if (typeof value === 'number' && isNamed && !/tokens$/i.test(name)) masked = (remember(String(value)), 0);
      else if (typeof value === 'number' && String(value).length >= SHORTEST_ECHO && known.has(String(value)))
        masked = 0;
      if (masked !== value) onMask?.(path || 'the body');
      return masked;
    };
    return visit(root, '', '', false);
  }

  /** A string may hold JSON of its own. */
  function maskString(name: string, text: string): string {
    const inner = /^[[{]/.test(text) ? parseJsonOr(text, undefined) : undefined;
    if (inner === undefined) return maskByLook(name, maskText(text));
    const masked = JSON.stringify(maskJson(inner));
    return masked === JSON.stringify(inner) ? text : masked;
  }

  return { isSecret, isKept, remember, maskText, maskJson };
}
