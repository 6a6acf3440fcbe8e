import type { RouteLibrary } from './library.ts';
import { reactAdmin } from './react-admin.ts';
import { refine } from './refine.ts';
import { wouter } from './wouter.ts';

export const LIBRARIES: RouteLibrary[] = [reactAdmin, refine, wouter];
