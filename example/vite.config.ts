import react from '@vitejs/plugin-react';
import { debugView } from 'storybook-addon-screen-factory/vite';
import { defineConfig } from 'vite';
import { fixtureApi } from './dev/fixture-api.ts';

export default defineConfig(({ mode }) => ({
  plugins: [react(), fixtureApi(), debugView({ build: mode === 'staging' })],
}));
