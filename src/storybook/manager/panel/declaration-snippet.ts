import { quote } from '../../../catalog/code.ts';
import { PACKAGE_NAME } from '../../../catalog/model.ts';
import { sampleUrl } from '../../../catalog/routes.ts';
import type { ScreenSummary } from '../../../catalog/summary.ts';

export interface DeclarationSnippet {
  /** Where the code goes. */
  caption: string;
  code: string;
}

/** A declaration for `screen` with one new use case, which has a `network` entry for each of `unanswered`. */
export function declarationSnippet(screen: ScreenSummary, unanswered: readonly string[]): DeclarationSnippet {
  const [route] = screen.routes;
  const fields = [
    ...(route === undefined ? ['props: {},'] : [`url: ${quote(sampleUrl(route))},`]),
    ...(unanswered.length > 0 ? ['network: {', ...unanswered.map((entry) => `  ${entry},`), '},'] : []),
  ];
  const { statement, component } = importOf(screen);
  const code = [
    `import { defineScreen } from '${PACKAGE_NAME}';`,
    statement,
    '',
    `export default defineScreen(${component}, {`,
    '  useCases: {',
    "    'New use case': {",
    ...fields.map((line) => `      ${line}`),
    '    },',
    '  },',
    '});',
  ].join('\n');
  if (screen.declaration) return { caption: `Add the use case to ${screen.declaration.file}`, code };
  const file = screen.file.replace(/\.[cm]?([jt])sx?$/, '.screen.$1sx');
  const first = screen.export === null ? `Export ${component} from its file, then save` : 'Save';
  return { caption: `${first} as ${file}`, code };
}

function importOf({ name, file, export: exported }: ScreenSummary): { statement: string; component: string } {
  const from = quote(`./${file.replace(/^.*\/|\.[cm]?[jt]sx?$/g, '')}`);
  const local = /^\p{Lu}[\p{L}\p{N}_$]*$/u.test(name) ? name : 'Screen';
  const [head = local, ...members] = exported?.split('.') ?? [];
  const component = [head === 'default' ? local : head, ...members].join('.');
  return { statement: `import ${head === 'default' ? local : `{ ${head} }`} from ${from};`, component };
}
