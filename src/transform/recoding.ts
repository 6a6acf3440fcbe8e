import { RECORDING_SUFFIX } from '../catalog/model.ts';
import { recodedText } from '../source/encoding.ts';
import { isAppModule } from './transform-module.ts';

/** What discovery can read, stories must be able to import: one such file would otherwise fail the whole build. */
export function recode(path: string): string | undefined {
  return isAppModule(path) || path.endsWith(RECORDING_SUFFIX) ? recodedText(path) : undefined;
}

/** The same as a webpack loader, which has to run before all others. */
export default function recodingLoader(this: { resourcePath: string }, source: string): string {
  return recode(this.resourcePath) ?? source;
}
