import { declarationQuery, DOCGEN_MARK, INPUT_QUERY, isIdentifier, literal, memberOf, quote } from '../catalog/code.ts';
import { formatDiagnostic } from '../catalog/diagnostic.ts';
import { RUNTIME_PACKAGE, type RouteModule, type RouterKind, type Screen, type UseCase } from '../catalog/model.ts';
import { STORY_TAG } from '../catalog/report.ts';
import { componentName, exportNames, loaderOf, specifierOf } from './names.ts';

export interface StoryFileOptions {
  /** The name of the app's project file. */
  project: string;
  /** The name of the file with the shapes of the screen's data, when samples are on. */
  samples?: string;
  /** The name of the file that runs the inline scripts of its index.html, if that has any. */
  head?: string;
  /** The app loads the screen itself, or a copy of its file comes with the shell. */
  comesWithApp: boolean;
  /** The story loads the screen's own layouts. */
  loadsChain: boolean;
  router?: RouterKind;
}

/** Such a file cannot be loaded without the screen, and has to be the one that the app imports too. */
export function isDeclaredInPlace({ declaration, file, routes }: Screen): boolean {
  return declaration?.file === file && routes.length > 0;
}

export function storyFile(screen: Screen, options: StoryFileOptions): string {
  const { project, samples, head, comesWithApp, loadsChain, router } = options;
  const { id, name, title, file, routes, description, sampleProps, sampleInputs = [], problem } = screen;
  // A file that cannot be parsed would fail the whole build.
  const declaration = problem ? undefined : screen.declaration;
  const chain = problem || !loadsChain ? undefined : screen.routing?.chain;
  const isInPlace = isDeclaredInPlace(screen);
  const loads = !problem && !comesWithApp && screen.export !== null && (isInPlace || declaration?.file !== file);
  const recorded = screen.useCases.flatMap(({ recording }) => recording ?? []);
  const names = exportNames(screen.useCases.map((useCase) => useCase.name));
  const docgen = docgenLines(screen, names);
  const imports = [
    `import { screenStories } from '${RUNTIME_PACKAGE}';`,
    `import project from ${quote(`./${project}`)};`,
    samples && `import samples from ${quote(`./${samples}`)};`,
    isInPlace && head && `import ${quote(`./${head}`)};`,
    declaration &&
      `import * as declared from ${specifierOf(declaration.file, isInPlace ? '' : declarationQuery(declaration.file))};`,
    ...recorded.map((path, index) => `import recording${index + 1} from ${specifierOf(path)};`),
    ...sampleInputs.map((path) => `import ${specifierOf(path, INPUT_QUERY)};`),
    docgen?.import,
  ];
  const data = {
    id,
    name,
    file,
    export: screen.export,
    routes,
    router,
    description,
    sampleProps,
    problem: problem && formatDiagnostic(problem),
  };
  const fields = [
    ...Object.entries(data).map(([key, value]) => value !== undefined && `${key}: ${literal(value)}`),
    samples && 'samples',
    loads && `load: ${loaderOf(file)}`,
    declaration && `declaration: () => declared${declaration.path.map(memberOf).join('')}`,
    declaration && 'declaredIn: declared',
    chain && `chain: [\n${chain.map((link) => `    ${chainLink(link)},\n`).join('')}  ]`,
  ];
  return [
    imports.filter(Boolean).join('\n'),
    `const screen = screenStories(project, {\n${indented(fields)}});`,
    `export default {\n${docgen?.field ?? ''}${indented([`id: ${quote(id)}`, `title: ${quote(title)}`, `tags: ${literal([STORY_TAG])}`, '...screen.meta'])}};`,
    ...screen.useCases.map((useCase, index) => `export const ${names[index]} = ${story(useCase, recorded)};`),
  ].join('\n\n');
}

/** Docgen follows `component` to a static import. At run time the field comes from `screen.meta`. */
function docgenLines(screen: Screen, taken: string[]): { import: string; field: string } | undefined {
  if (screen.problem || screen.export === null) return undefined;
  const [head = 'default', ...members] = screen.export.split('.');
  const local = componentName(members.length > 0 && head !== 'default' ? head : screen.name, taken);
  const binding =
    head === 'default'
      ? local
      : `{ ${head === local ? head : `${isIdentifier(head) ? head : quote(head)} as ${local}`} }`;
  return {
    import: `import ${binding} from ${specifierOf(screen.file)}; ${DOCGEN_MARK}`,
    field: `  component: ${local}${members.map(memberOf).join('')}, ${DOCGEN_MARK}\n`,
  };
}

function chainLink({ lazyFile, ...link }: RouteModule): string {
  const lazy = lazyFile === undefined ? '' : `, loadLazy: ${loaderOf(lazyFile)}`;
  return `${literal(link).slice(0, -2)}, load: ${loaderOf(link.file)}${lazy} }`;
}

/** Storybook reads the name, the tags and the id from the text, without running it. */
function story({ name, storyId, kind, description, tags, recording }: UseCase, recorded: string[]): string {
  const spec = literal({ name, storyId, kind: kind === 'declared' ? undefined : kind, description });
  const withRecording =
    recording === undefined ? spec : `${spec.slice(0, -2)}, recording: recording${recorded.indexOf(recording) + 1} }`;
  const fields = [
    `name: ${quote(name)}`,
    tags?.length ? `tags: ${literal(tags)}` : undefined,
    `parameters: { __id: ${quote(storyId)} }`,
    `...screen.story(${withRecording})`,
  ];
  return `{\n${indented(fields)}}`;
}

export function indented(fields: (string | false | undefined)[]): string {
  return fields.flatMap((field) => (field ? `  ${field},\n` : [])).join('');
}
