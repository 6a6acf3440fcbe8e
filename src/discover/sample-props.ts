import { basename } from 'node:path';
import type { Node } from 'oxc-parser';
import { keyOf } from '../catalog/code.ts';
import { declarationCode } from '../catalog/declaration-code.ts';
import type { SampleValue, Screen } from '../catalog/model.ts';
import { openEvaluator } from '../source/evaluate/evaluator.ts';
import { importedName, is, type Composite, type Site } from '../source/evaluate/values.ts';
import { rememberer } from '../source/remember.ts';
import type { Sources } from '../source/sources.ts';
import { isClassNode, isFunction } from '../source/syntax.ts';
import { typeAt, withParameters, type TypeScope } from '../source/types/read-type.ts';
import { intersect } from '../source/types/shape.ts';
import { ancestorsOf } from '../source/walk.ts';
import { functionBehind, type Component } from './component.ts';
import { diagnose, projectPath, quote, type AppContext } from './context.ts';
import { sampleOf } from './sample-values.ts';

const MAX_TYPE_STEPS = 20_000;

interface Samples {
  values: [string, SampleValue][];
  missing: { name: string; site: Site }[];
  /** The files that were read for them. */
  files: string[];
}

const remembered = rememberer<Samples>();

/** Values for the required props of an undeclared screen, or else the declaration to write. */
export function sampleProps(
  app: AppContext,
  component: Component,
  isRouted: boolean,
): Pick<Screen, 'sampleProps' | 'sampleInputs' | 'problem'> {
  const core = functionBehind(component);
  const site = core && propsTypeOf(component.layers, core.site);
  if (!core || !site) return {};
  const defaults = namesWithDefaults(core);
  const { values, missing, files } = remembered(site.node, defaults.join(), app.sources, (sources) =>
    sampleType({ ...app, sources }, core.site, site, defaults),
  );
  // A route or a wrapper such as `connect` may well supply what is missing.
  const isSupplied =
    isRouted || component.layers.some((layer) => is(layer, 'call') && !importedName(layer.callee, /^react$/));
  const [first] = missing;
  if (!first || isSupplied) {
    const others = files.filter((path) => path !== component.path).map((path) => projectPath(app.dir, path));
    return values.length > 0 ? { sampleProps: Object.fromEntries(values), sampleInputs: others } : {};
  }
  const subject = first.name ? `the prop \`${first.name}\`` : 'props';
  const cause = `${component.name} needs ${subject}, and no value can be made up for the type ${quote(first.site)}.`;
  const names = [...missing.map(({ name }) => name), ...values.map(([name]) => name)].filter(Boolean);
  return { problem: diagnose(app, 'warning', 'props-needed', component, `${cause}\n${snippetFor(component, names)}`) };
}

function sampleType({ sources: all, root }: AppContext, core: Site, site: Site, defaults: string[]): Samples {
  const files = new Set([site.file.path]);
  const sources: Sources = { ...all, readLastGood: (path) => (files.add(path), all.readLastGood(path)) };
  const evaluator = openEvaluator(sources);
  const ambient = () => sources.filesIn(root).filter((path) => path.endsWith('.d.ts'));
  const outer: TypeScope = {
    file: site.file,
    parameters: new Map(),
    sources,
    evaluator,
    ambient,
    budget: { steps: MAX_TYPE_STEPS, depth: 0 },
  };
  const scope = withParameters('typeParameters' in core.node ? core.node.typeParameters : undefined, [], outer);

  const shape = intersect([typeAt(site.node, scope)()], site);
  const values: Samples['values'] = [];
  const missing: Samples['missing'] = shape.kind === 'unreadable' ? [{ name: '', site: shape.site }] : [];
  for (const [name, { type, optional }] of shape.kind === 'object' ? shape.members : []) {
    const sample =
      optional || defaults.includes(name)
        ? undefined
        : sampleOf(type(), { path: [name], index: 0, within: [], lists: 0 });
    if (sample?.type === 'unreadable') missing.push({ name, site: sample.site ?? site });
    else if (sample) values.push([name, sample]);
  }
  return { values, missing, files: [...files].sort() };
}

/** `(props: P)`, `Component<P>`, `const Page: FC<P>`, `memo<P>` or `forwardRef<E, P>`. */
function propsTypeOf(layers: Composite[], core: Site): Site | undefined {
  const { file, node } = core;
  if (isClassNode(node)) {
    const own = node.superTypeArguments?.params[0];
    return own && { file, node: own };
  }
  const [parameter] = isFunction(node) ? node.params : [];
  if (!parameter || parameter.type === 'AssignmentPattern') return undefined;
  if ('typeAnnotation' in parameter && parameter.typeAnnotation)
    return { file, node: parameter.typeAnnotation.typeAnnotation };
  for (const { site } of layers.toReversed()) {
    const parent = ancestorsOf(site.file.program, site.node).at(-1);
    const annotation = parent?.type === 'VariableDeclarator' ? parent.id.typeAnnotation?.typeAnnotation : undefined;
    const given: Node | undefined =
      site.node.type === 'CallExpression' ? site.node.typeArguments?.params.at(-1) : undefined;
    const found = given ?? (annotation?.type === 'TSTypeReference' ? annotation.typeArguments?.params[0] : undefined);
    if (found) return { file: site.file, node: found };
  }
  return undefined;
}

function namesWithDefaults({ site: { node }, fields }: NonNullable<ReturnType<typeof functionBehind>>): string[] {
  const [parameter] = isFunction(node) ? node.params : [];
  const written = (parameter?.type === 'ObjectPattern' ? parameter.properties : []).flatMap((property) =>
    property.type === 'Property' && property.value.type === 'AssignmentPattern' && property.key.type === 'Identifier'
      ? [property.key.name]
      : [],
  );
  const defaultProps = fields.get('defaultProps')?.read();
  return [...written, ...(is(defaultProps, 'object') ? defaultProps.fields.keys() : [])];
}

function snippetFor({ name, path, export: exported }: Component, props: string[]): string {
  const file = basename(path);
  const fields = props.map((prop) => `${keyOf(prop)}: …`).join(', ') || '…';
  const { code } = declarationCode({ name, file, export: exported }, [
    `useCases: { Default: { props: { ${fields} } } },`,
  ]);
  return `Paste this into ${file.replace(/\.\w+$/, '')}.screen.tsx beside it, and fill in the values:\n\n${code}`;
}
