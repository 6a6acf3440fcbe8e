import type { RouterAdapter } from './adapter.ts';
import { nextApp } from './next/app-router.ts';
import { nextPages } from './next/pages-router.ts';
import { reactRouterFramework } from './react-router-framework/adapter.ts';
import { reactRouter } from './react-router/adapter.ts';
import { tanstackCode } from './tanstack-code.ts';
import { tanstackFile } from './tanstack-file/adapter.ts';
import { umi } from './umi.ts';

/** The file-based ones come first. */
export const ADAPTERS: RouterAdapter[] = [
  nextApp,
  nextPages,
  reactRouterFramework,
  tanstackFile,
  reactRouter,
  tanstackCode,
  umi,
];
