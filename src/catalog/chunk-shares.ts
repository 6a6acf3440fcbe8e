/** In a built Storybook, the file that holds its `ChunkShares`. */
export const SHARES_FILE = 'screen-factory-chunks.json';

/** For each chunk that holds code of several screens: a hash of what all stories depend on, and one for each screen. */
export type ChunkShares = Record<string, { common: string; screens: Record<string, string> }>;
