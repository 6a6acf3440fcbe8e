import { basename } from 'node:path';
import { resolveDevices, type Device } from '../../catalog/devices.ts';
import { messageOf, type Diagnostic } from '../../catalog/diagnostic.ts';
import type { UseCase } from '../../catalog/model.ts';
import { appUrl, decodePath } from '../../catalog/routes.ts';
import { docCommentOf } from '../../source/doc-comment.ts';
import { isGuessedText, NOT_UTF8 } from '../../source/encoding.ts';
import {
  fieldOf,
  is,
  isPrimitive,
  optionsOf,
  ownFields,
  toData,
  type Site,
  type Value,
} from '../../source/evaluate/values.ts';
import { packageNameOf } from '../../source/resolve/packages.ts';
import { componentOf, declaredName, inlineComponent, type Component } from '../component.ts';
import { diagnose, quote, type AppContext } from '../context.ts';
import type { FoundDeclaration } from './search-file.ts';
import { explain } from '../unreadable.ts';

export type DraftUseCase = Omit<UseCase, 'storyId'> & { site?: Site };

/** What a `defineScreen(...)` says, as far as the catalog needs it. */
export interface Declared extends FoundDeclaration {
  component: Component;
  /** Of a screen that is declared by its `url` alone. */
  address?: string;
  id?: string;
  title?: string;
  freeUseCases?: boolean;
  description?: string;
  /** What the use cases have unless they say otherwise. */
  shared: Pick<UseCase, 'tags' | 'devices'>;
  useCases: DraftUseCase[];
  diagnostics: Diagnostic[];
  problem?: Diagnostic;
}

const MAX_USE_CASES = 1000;

export function readDeclaration(project: AppContext, found: FoundDeclaration, knownDevices: Device[]): Declared {
  project.evaluator.restart();
  const { call, site } = found;
  const [target] = call.args;
  const isAddress = is(target, 'object') && call.args.length === 1;
  const options = isAddress ? target : call.args[1];
  const address = isAddress ? addressIn(withoutSpreads(fieldOf(target, 'url'))) : undefined;
  const written = call.site.node.type === 'CallExpression' ? call.site.node.arguments[0] : undefined;
  const label =
    written && written.type !== 'Identifier' && written.type !== 'MemberExpression'
      ? found.path.join(' ').replace(/^default\b/, () => basename(found.file).replace(/\..*/, ''))
      : quote({ ...call.site, node: written ?? call.site.node });
  const known = componentOf(project, target, found.file);
  const isAnonymous = known?.export === null && !known.layers.some((layer) => declaredName(layer.site));
  const inline = inlineComponent(site, address ?? label);
  const component = known && !isAnonymous ? known : { ...inline, key: inline.key + (address ?? '') };
  const declared: Declared = {
    ...found,
    component,
    address,
    description: docCommentOf(site),
    shared: {},
    useCases: [],
    diagnostics: [],
  };
  const fail = (code: string, at: Site, message: string) => {
    declared.diagnostics.push(diagnose(project, 'error', code, at, message));
    return declared.diagnostics.at(-1);
  };
  if (isPrimitive(target) || (!known && is(target, 'unknown') && target.cause === 'not-found')) {
    const cause = isPrimitive(target)
      ? `${label} is not a component`
      : `${label} comes from ${explain(project, target, site)}`;
    declared.problem = fail('component-not-found', site, `${cause}.\nCheck the path and the name in its import.`);
  }

  if (
    is(target, 'external') &&
    typeof target.from === 'string' &&
    target.from !== 'globalThis' &&
    !project.dependencies.has(packageNameOf(target.from))
  ) {
    const message = `${label} is imported from "${target.from}", which is neither a file nor a dependency.\nIf it is an alias, add it to \`paths\` in tsconfig.json.`;
    declared.diagnostics.push(diagnose(project, 'warning', 'component-not-found', site, message));
  }

  const read = <Result>(
    from: Value,
    key: string,
    holds: (data: unknown) => data is Result,
    expected: string,
  ): Result | undefined => {
    const field = is(from, 'object') ? from.fields.get(key) : undefined;
    const value = withoutSpreads(field?.read());
    if (!field || value === undefined) return undefined;
    const data = toData(value);
    if (data && holds(data.data)) return data.data;
    const cause = data ? `is ${JSON.stringify(data.data)}` : `comes from ${explain(project, value, field.site)}`;
    // The story reads devices again when it runs, so only the count of snapshots goes without them.
    if (key !== 'devices')
      fail(
        'field-not-static',
        field.site,
        `The \`${key}\` of ${component.name} ${cause}.\nWrite ${expected}, or a constant that holds it.`,
      );
    return undefined;
  };
  const checkDevices = (from: Value, devices: unknown[] | undefined) => {
    try {
      return devices && resolveDevices(devices, knownDevices) && devices;
    } catch (error) {
      fail('devices-invalid', (is(from, 'object') && from.fields.get('devices')?.site) || site, messageOf(error));
      return undefined;
    }
  };
  const fieldsOf = (from: Value, shared: Declared['shared']): Declared['shared'] => {
    const tags = [...(shared.tags ?? []), ...(read(from, 'tags', isStrings, 'a list of strings') ?? [])];
    const devices = checkDevices(from, read(from, 'devices', Array.isArray, 'a list')) ?? shared.devices;
    return { ...(tags.length > 0 && { tags: [...new Set(tags)] }), ...(devices && { devices }) };
  };
  if (isAddress && address === undefined) {
    const url = fieldOf(target, 'url');
    const cause = isPrimitive(url)
      ? `is ${JSON.stringify(url) ?? 'missing'}`
      : `comes from ${explain(project, url, site)}`;
    const fix = "Write an address of the app, or a constant that holds it: defineScreen({ url: '/reports/7' }).";
    declared.problem = fail(
      'field-not-static',
      site,
      `This screen has no component, and its \`url\` ${cause}.\n${fix}`,
    );
  }
  declared.id = read(options, 'id', isText, 'a string');
  declared.title = read(options, 'title', isText, 'a string');
  declared.freeUseCases = read(options, 'freeUseCases', (data) => typeof data === 'boolean', 'true or false');
  declared.shared = fieldsOf(options, {});

  const at = (is(options, 'object') && options.fields.get('useCases')?.site) || site;
  const useCases =
    is(options, 'object') && (options.fields.has('useCases') || !options.unread)
      ? fieldOf(options, 'useCases')
      : options;
  const entries = entriesOf(useCases, at, useCases !== options);
  if (!Array.isArray(entries)) {
    const fix = "List the names, and keep the call inside: useCases: ['empty', 'full'], render: (name) => …";
    declared.problem = fail(
      'use-cases-not-static',
      at,
      `The use-case names of ${component.name} come from ${explain(project, entries.unread, at)}.\n${fix}`,
    );
  } else if (entries.length > MAX_USE_CASES) {
    const message = `${component.name} has ${entries.length} use cases, over the limit of ${MAX_USE_CASES}.\nKeep those that look different, or split them over several declarations, each with a title.`;
    declared.problem = fail('too-many-use-cases', at, message);
  } else {
    declared.useCases = entries.map(({ name, site: place, value }) => {
      const description = place === at ? undefined : docCommentOf(place);
      return {
        name,
        kind: 'declared',
        site: place,
        ...(description && { description }),
        ...fieldsOf(withoutSpreads(value()), declared.shared),
      };
    });
  }
  const guessed = declared.useCases.find(({ name }) => isGuessedText(name, found.file));
  if (guessed)
    declared.diagnostics.push(
      diagnose(project, 'warning', 'not-utf8', guessed.site ?? at, `"${guessed.name}" ${NOT_UTF8}`),
    );
  return declared;
}

function addressIn(url: Value): string | undefined {
  if (typeof url !== 'string' || !/^(\/(?![/\\])|https?:)/.test(url) || !URL.canParse(url, appUrl('/')))
    return undefined;
  const { pathname, search, hash } = appUrl(url);
  return decodePath(pathname + search + hash);
}

/** A field that is written out counts, although a spread of something unknown follows it. */
function withoutSpreads(value: Value): Value {
  const written = optionsOf(value).filter(
    (option) => !(is(option, 'unknown') && is(value, 'either') && option.site === value.site),
  );
  return written.length === 1 ? written[0] : value;
}

interface Entry {
  name: string;
  site: Site;
  value(): Value;
}

function entriesOf(useCases: Value, at: Site, isGiven: boolean): Entry[] | { unread: Value } {
  if (useCases === undefined) return [];
  if (!isGiven || (!is(useCases, 'array') && !is(useCases, 'object')) || useCases.unread || useCases.unsure)
    return { unread: useCases };
  if (useCases.kind === 'object') {
    // JavaScript makes a `__proto__` key the prototype, where it can still be looked up by that name.
    const fields = new Map([...ownFields(useCases), ...useCases.fields]);
    return [...fields].map(([name, field]) => ({ name, site: field.site, value: () => field.read() }));
  }
  const { file, node } = useCases.site;
  const written = node.type === 'ArrayExpression' ? node.elements : [];
  const entries: Entry[] = [];
  for (const item of useCases.items) {
    if (typeof item !== 'string' && typeof item !== 'number') return { unread: item };
    const literal =
      written.length <= MAX_USE_CASES &&
      written.find((element) => element?.type === 'Literal' && element.value === item);
    entries.push({ name: String(item), site: literal ? { file, node: literal } : at, value: () => undefined });
  }
  return entries;
}

function isText(data: unknown): data is string {
  return typeof data === 'string' && data.trim() !== '';
}

function isStrings(data: unknown): data is string[] {
  return Array.isArray(data) && data.every((item) => typeof item === 'string');
}
