import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { fixtureApi } from './dev/fixture-api.ts';

export default defineConfig({
  plugins: [react(), fixtureApi()],
});
