import { keyOf, type Call } from '../catalog/requests.ts';
import { leavesOf } from './leaves.ts';
import { looksLikeCode } from './secret-looks.ts';
import { identifies, isAboutSigningIn } from './secret-names.ts';
import type { Secrets } from './secrets.ts';

/**
 * A short-form key for each call. It holds only the origin, query parameters and variables that tell the call from
 * the others, and no secret, so it still matches on another port, on another day and with another token.
 */
export function keysFor(calls: Call[], secrets: Secrets): string[] {
  const described = calls.map((call) => ({ call, base: baseOf(call, secrets), fields: fieldsOf(call, secrets) }));
  return described.map(({ call, base, fields }) => {
    const rivals = described.filter((other) => other.base === base);
    const telling = [...fields].filter(([name, value]) =>
      rivals.some((other) => JSON.stringify(other.fields.get(name)) !== JSON.stringify(value)),
    );
    if (call.operation) return telling.length > 0 ? `${base} ${JSON.stringify(Object.fromEntries(telling))}` : base;
    const query = new URLSearchParams(
      telling.flatMap(([name, values]) => [values].flat().map((one) => [name, String(one)])),
    );
    const origin = rivals.some((other) => other.call.url.origin !== call.url.origin) ? call.url.origin : '';
    return `${base.replace(' ', () => ` ${origin}`)}${query.size > 0 ? `?${query}` : ''}`;
  });
}

function baseOf(call: Call, secrets: Secrets): string {
  if (call.operation) return keyOf(call);
  return keyOf(call)
    .split('/')
    .map((segment, index) => (index === 0 || secrets.maskText(segment) === segment ? segment : '*'))
    .join('/');
}

function fieldsOf({ url, operation }: Call, secrets: Secrets): Map<string, unknown> {
  const query = [...url.searchParams.keys()].map((name): [string, unknown] => [name, url.searchParams.getAll(name)]);
  const fields = operation ? Object.entries(operation.variables) : query;
  const isClean = (field: object) => JSON.stringify(secrets.maskJson(field)) === JSON.stringify(field);
  // Under whatever name, what is typed at a sign-in or looks like a one-time code is no part of a key.
  const isTyped = (field: object) =>
    operation !== undefined &&
    operation.kind !== 'query' &&
    [...leavesOf(field)].some(
      ({ names, text }) => !identifies(names.at(-1) ?? '') && (isAboutSigningIn(operation.name) || looksLikeCode(text)),
    );
  return new Map(fields.filter(([name, value]) => isClean({ [name]: value }) && !isTyped({ [name]: value })));
}
