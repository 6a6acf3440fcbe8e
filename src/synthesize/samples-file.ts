import { INPUT_QUERY, quote } from '../catalog/code.ts';
import type { Screen } from '../catalog/model.ts';
import { SAMPLES_SUFFIX, type ScreenSamples } from '../catalog/samples.ts';
import { fileStem, specifierOf } from './names.ts';

export function samplesFileName(screen: Pick<Screen, 'id'>): string {
  return fileStem(screen.id) + SAMPLES_SUFFIX;
}

/** What lies on the disk. Stories are written without waiting for the checker. */
export const EMPTY_SAMPLES = `// The bundler puts the shapes of this screen's data here.
export default { requests: [], things: {}, stored: [] };`;

/** `inputs` are imported only so that TurboSnap finds them: a bundler drops imports of types from its graph. */
export function samplesFile(samples: ScreenSamples, inputs: string[]): string {
  const imports = inputs.map((file) => `import ${specifierOf(file, INPUT_QUERY)};\n`);
  return `${imports.join('')}export default JSON.parse(${quote(JSON.stringify(samples))});\n`;
}
