import { quote } from '../../../catalog/code.ts';
import { declarationCode } from '../../../catalog/declaration-code.ts';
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
    ...(unanswered.length > 0 ? networkField(unanswered) : []),
  ];
  const useCase = ["'New use case': {", ...indented(fields), '},'];
  const { code, component } = declarationCode(screen, ['useCases: {', ...indented(useCase), '},']);
  if (screen.declaration) return { caption: `Add the use case to ${screen.declaration.file}`, code };
  const file = screen.file.replace(/\.[cm]?([jt])sx?$/, '.screen.$1sx');
  const first = screen.export === null ? `Export ${component} from its file, then save` : 'Save';
  return { caption: `${first} as ${file}`, code };
}

/** The `network` field of a use case, line by line. */
export function networkField(entries: readonly string[]): string[] {
  return ['network: {', ...entries.map((entry) => `  ${entry},`), '},'];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
