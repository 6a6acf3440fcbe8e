import { posix, resolve } from 'node:path';
import type { App } from '../../catalog/model.ts';
import type { Sources } from '../../source/sources.ts';

const USUAL = ['i18n/request', 'src/i18n/request', 'i18n', 'src/i18n'].flatMap((stem) =>
  ['ts', 'tsx', 'js', 'jsx'].map((end) => `${stem}.${end}`),
);

/** The file that gives next-intl its messages: the one that next.config names, or the usual one. */
export function nextIntlConfigOf(dir: string, sources: Sources, { root }: App): string | undefined {
  const textOf = (file: string) => sources.text(resolve(dir, root, file)) ?? '';
  const config = ['ts', 'js', 'mjs', 'mts', 'cjs'].map((end) => textOf(`next.config.${end}`)).join('\n');
  if (!config.includes('next-intl/plugin')) return undefined;
  const named = [...config.matchAll(/['"](\.\/[^'"]+\.[jt]sx?)['"]/g)].map(([, file = '']) => file);
  const file = [...named, ...USUAL].find((one) => textOf(one).includes('getRequestConfig'));
  return file && posix.join(root, file);
}
