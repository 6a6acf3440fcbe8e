import { join } from 'node:path';
import type { Site, Value } from '../../../source/evaluate/values.ts';
import { keyNameOf } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import type { AppContext } from '../../context.ts';

const EXTENSIONS = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'];

/**
 * A property of the first `<tool>.config.*` that has it, wherever in the file it stands: configs are wrapped in
 * plugins and functions of the phase, which cannot be followed.
 */
export function configOption(app: AppContext, tools: string[], key: string): { value: Value; site: Site } | undefined {
  for (const name of tools.flatMap((tool) => EXTENSIONS.map((extension) => `${tool}.config.${extension}`))) {
    const file = app.sources.readLastGood(join(app.root, name));
    if (!file?.text.includes(key)) continue;
    let site: Site | undefined;
    walk(file.program, (node) => {
      if (node.type === 'Property' && keyNameOf(node.key) === key) site ??= { file, node: node.value };
    });
    if (site) return { value: app.evaluator.evaluate(site), site };
  }
  return undefined;
}
