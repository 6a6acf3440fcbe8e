await import('./visual/full-run.ts');
await import('./visual/one-edit.ts');
