import { INPUT_QUERY, literal, memberOf, quote } from '../catalog/code.ts';
import { formatDiagnostic } from '../catalog/diagnostic.ts';
import { RUNTIME_PACKAGE, type RouteModule, type RouterKind, type Screen, type UseCase } from '../catalog/model.ts';
import { STORY_TAG } from '../catalog/report.ts';
import { exportNames, specifierOf } from './names.ts';

export interface StoryFileOptions {
  /** The name of the app's project file. */
  project: string;
  /** The screen is declared in a file that the shell has a copy of. */
  comesWithShell: boolean;

  router?: RouterKind;
}

export function storyFile(screen: Screen, { project, comesWithShell, router }: StoryFileOptions): string {
  const { id, name, title, file, routes, description, sampleProps, sampleInputs = [], problem } = screen;
  // A file that cannot be parsed would fail the whole build.
  const declaration = problem ? undefined : screen.declaration;
  const chain = problem ? undefined : screen.routing?.chain;
  const loads = !problem && !comesWithShell && screen.export !== null;
  const recorded = screen.useCases.flatMap(({ recording }) => recording ?? []);
  // A declaration imports the screen anyway. Without one, it loads only once the use case's conditions hold.
  const isEager = loads && declaration !== undefined;
  const loaderOf = (path: string): string =>
    isEager && path === file ? 'async () => own' : `() => import(${specifierOf(path)})`;
  const imports = [
    `import { screenStories } from '${RUNTIME_PACKAGE}';`,
    `import project from ${quote(`./${project}`)};`,
    declaration && `import * as declared from ${specifierOf(declaration.file)};`,
    isEager && `import * as own from ${specifierOf(file)};`,
    ...recorded.map((path, index) => `import recording${index + 1} from ${specifierOf(path)};`),
    ...sampleInputs.map((path) => `import ${specifierOf(path, INPUT_QUERY)};`),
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
    loads && `load: ${loaderOf(file)}`,
    declaration && `declaration: () => declared${declaration.path.map(memberOf).join('')}`,
    chain && `chain: [\n${chain.map((link) => `    ${chainLink(link, loaderOf)},\n`).join('')}  ]`,
  ];
  const names = exportNames(screen.useCases.map((useCase) => useCase.name));
  return [
    imports.filter(Boolean).join('\n'),
    `const screen = screenStories(project, {\n${indented(fields)}});`,
    `export default {\n${indented([`id: ${quote(id)}`, `title: ${quote(title)}`, `tags: ${literal([STORY_TAG])}`, '...screen.meta'])}};`,
    ...screen.useCases.map((useCase, index) => `export const ${names[index]} = ${story(useCase, recorded)};`),
  ].join('\n\n');
}

function chainLink({ lazyFile, ...link }: RouteModule, loaderOf: (path: string) => string): string {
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
