import { defineConfig } from 'storybook-addon-screen-factory';

export default defineConfig({
  roots: ['example'],
  samples: true,
  defaults: 'example/src/fixtures/defaults.ts',
});
