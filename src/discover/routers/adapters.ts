import type { RouterAdapter } from './adapter.ts';
import { reactRouter } from './react-router/adapter.ts';
import { tanstackCode } from './tanstack-code.ts';
import { tanstackFile } from './tanstack-file/adapter.ts';

/** The file-based ones come first. */
export const ADAPTERS: RouterAdapter[] = [tanstackFile, reactRouter, tanstackCode];
