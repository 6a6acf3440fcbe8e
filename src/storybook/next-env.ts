import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { projectOf, type PresetOptions } from './project-of.ts';

type Variables = Record<string, string | undefined>;

interface NextEnv {
  loadEnvConfig(folder: string, isDevelopment: boolean): { combinedEnv: Variables };
}

/** Storybook's webpack framework for Next.js leaves out the app's `NEXT_PUBLIC_` variables. No others are passed on. */
export async function env(existing: Variables | undefined, options: PresetOptions): Promise<Variables> {
  const { dir, catalog } = await projectOf(options);
  const app = catalog.apps.find(({ routers }) => routers.some((router) => router.startsWith('next-')));
  if (!app) return existing ?? {};
  const folder = resolve(dir, app.root);
  // Next's own loader knows the order of the .env files, and expands them.
  const next = createRequire(resolve(folder, 'package.json')).resolve('next/package.json');
  const { loadEnvConfig } = createRequire(next)('@next/env') as NextEnv;
  const { combinedEnv } = loadEnvConfig(folder, options.configType !== 'PRODUCTION');
  const published = Object.entries(combinedEnv).filter(([name]) => name.startsWith('NEXT_PUBLIC_'));
  return { ...Object.fromEntries(published), ...existing };
}
