import React, { type ComponentType, type ReactNode } from 'react';
import type { Params } from './next-navigation.ts';

type Options = Record<string, unknown>;

/** The app's own next-intl, in its form for a browser, and its request config. */
export interface NextIntl {
  NextIntlClientProvider: ComponentType<Options>;
  createTranslator(options: Options): unknown;
  createFormatter(options: Options): unknown;
  load(): Promise<{ default(request: Options): Options | Promise<Options> }>;
}

let request: { library: NextIntl; config: Options; configFor(locale: unknown): Promise<Options> } | undefined;

function current(): NonNullable<typeof request> {
  if (request) return request;
  throw new Error("next-intl's request config was not found.\nPut it in i18n/request.ts, or name it in next.config.");
}

async function configOf(options?: string | Options): Promise<Options> {
  const { config, configFor } = current();
  return typeof options === 'object' && options.locale ? configFor(options.locale) : config;
}

/** Takes the place of `next-intl/server`, whose form for a browser only throws. */
export const nextIntlServer = {
  /** On a server, the provider takes what it is not given from the request config. */
  provider:
    (Provider: ComponentType<Options>) =>
    (props: Options): ReactNode => <Provider {...request?.config} {...props} />,
  getRequestConfig: (create: unknown): unknown => create,
  setRequestLocale(): void {},
  unstable_setRequestLocale(): void {},
  getLocale: async (): Promise<unknown> => current().config.locale,
  getMessages: async (options?: Options): Promise<unknown> => (await configOf(options)).messages,
  getNow: async (options?: Options): Promise<unknown> => (await configOf(options)).now ?? new Date(),
  getTimeZone: async (options?: Options): Promise<unknown> => (await configOf(options)).timeZone,
  getFormatter: async (options?: Options): Promise<unknown> =>
    current().library.createFormatter(await configOf(options)),
  async getTranslations(options?: string | Options): Promise<unknown> {
    const namespace = typeof options === 'string' ? options : options?.namespace;
    return current().library.createTranslator({ ...(await configOf(options)), namespace });
  },
};

/** Runs the app's request config for the address. Server components may use the hooks with no provider of their own. */
export async function withNextIntl(library: NextIntl, params: Params, app: ReactNode): Promise<ReactNode> {
  const create = (await library.load()).default;
  const configFor = async (locale: unknown): Promise<Options> => ({
    locale,
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    ...(await create({ locale, requestLocale: Promise.resolve(locale) })),
  });
  request = { library, configFor, config: await configFor(params.locale ?? params.lang) };
  return <library.NextIntlClientProvider {...request.config}>{app}</library.NextIntlClientProvider>;
}
