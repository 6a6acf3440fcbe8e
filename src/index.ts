export { defineConfig, type Config } from './define-config.ts';
