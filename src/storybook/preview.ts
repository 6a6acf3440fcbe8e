import { VARIANT_GLOBAL } from '../catalog/modes.ts';

/** Storybook ignores a global that nothing declares. */
export const initialGlobals: Record<string, string> = { [VARIANT_GLOBAL]: '' };
