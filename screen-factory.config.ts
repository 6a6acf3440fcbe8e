import { defineConfig } from 'storybook-addon-screen-factory';

export default defineConfig({
  roots: ['example'],
  defaults: 'example/src/fixtures/defaults.ts',
});
