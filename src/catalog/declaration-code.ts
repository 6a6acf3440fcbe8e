import { quote } from './code.ts';
import { PACKAGE_NAME, type Screen } from './model.ts';

type Declarable = Pick<Screen, 'name' | 'file' | 'export'>;

/** A file to put beside the screen's own, whose `defineScreen` holds these lines. `component` is its name there. */
export function declarationCode(screen: Declarable, lines: string[]): { code: string; component: string } {
  const { statement, component } = importOf(screen);
  const code = [
    `import { defineScreen } from '${PACKAGE_NAME}';`,
    statement,
    '',
    `export default defineScreen(${component}, {`,
    ...lines.map((line) => `  ${line}`),
    '});',
  ];
  return { code: code.join('\n'), component };
}

function importOf({ name, file, export: exported }: Declarable): { statement: string; component: string } {
  const from = quote(`./${file.replace(/^.*\/|\.[cm]?[jt]sx?$/g, '')}`);
  const local = /^\p{Lu}[\p{L}\p{N}_$]*$/u.test(name) ? name : 'Screen';
  const [head = local, ...members] = exported?.split('.') ?? [];
  const component = [head === 'default' ? local : head, ...members].join('.');
  return { statement: `import ${head === 'default' ? local : `{ ${head} }`} from ${from};`, component };
}
