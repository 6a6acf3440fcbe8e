import { build, type Plugin, type ResolvedConfig } from 'vite';
import { DOCUMENTS } from './documents.ts';
import { ownConfig } from './own-config.ts';

/** Builds the debug view into a folder that works at any address. */
export async function buildDebugView(app: ResolvedConfig, outDir: string): Promise<void> {
  const config = await ownConfig(app);
  const { target, cssTarget, minify, sourcemap } = app.build;
  const input = Object.fromEntries(Object.entries(DOCUMENTS).map(([name, { module }]) => [stemOf(name), module]));
  await build({
    ...config,
    base: './',
    plugins: [...(config.plugins ?? []), emitDocuments()],
    // The app's inputs and chunk rules describe its own bundle.
    build: {
      target,
      cssTarget,
      minify,
      sourcemap,
      outDir,
      emptyOutDir: false,
      chunkSizeWarningLimit: Infinity,
      rollupOptions: { input },
    },
  });
}

function emitDocuments(): Plugin {
  return {
    name: 'screen-factory:documents',
    generateBundle(_, bundle) {
      for (const [fileName, { html }] of Object.entries(DOCUMENTS)) {
        const entry = Object.values(bundle).find(
          (file) => file.type === 'chunk' && file.isEntry && file.name === stemOf(fileName),
        );
        if (entry) this.emitFile({ type: 'asset', fileName, source: html(`./${entry.fileName}`) });
      }
    },
  };
}

function stemOf(fileName: string): string {
  return fileName.replace(/\.html$/, '');
}
