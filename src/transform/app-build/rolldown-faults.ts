import type { Plugin, UserConfig } from 'vite';

/**
 * Rolldown skips the unused modules behind an index file. With the strict order that Storybook asks for, early versions
 * still run some of them, without their imports: `generateUtilityClasses$63 is not defined`, in MUI.
 */
export function settingsForVite(version: string): UserConfig | undefined {
  const isAffected = /^8\.[0-2]\.|^8\.3\.[0-7](?!\d)/.test(version);
  return isAffected ? { build: { rolldownOptions: { experimental: { lazyBarrel: false } } } } : undefined;
}

export function rolldownFaultsPlugin(): Plugin {
  return {
    name: 'screen-factory:rolldown-faults',
    apply: 'build',
    config: async () => settingsForVite((await import('vite')).version),
  };
}
