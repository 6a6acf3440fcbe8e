import type { Node } from 'oxc-parser';
import type { Site } from '../evaluate/values.ts';
import type { SourceFile } from '../source-file.ts';
import type { Sources } from '../sources.ts';
import { declarationIn, importedNameOf, nameOf } from '../syntax.ts';

/** The declarations of a type (an interface may have several), or the package that it comes from. */
export type FoundType = { sites: Site[] } | { from: string; name: string } | undefined;

const TYPE_DECLARATION = /^(TSInterface|TSTypeAlias|TSEnum|TSModule|Class)Declaration$/;

/** Follows a name such as `User` or `Api.User` through imports, barrels and namespaces. */
export function findType(names: string[], file: SourceFile, sources: Sources): FoundType {
  const seen = new Set<string>();

  function inModule(specifier: string, importer: SourceFile, path: string[]): FoundType {
    const target = sources.resolve(specifier, importer.path);
    if (!target) return specifier.startsWith('.') ? undefined : { from: specifier, name: path.at(-1) ?? '' };
    const key = `${target}#${path.join('.')}`;
    const module = seen.has(key) ? undefined : sources.readLastGood(target);
    seen.add(key);
    return module && exported(path, module);
  }

  function exported([name = '', ...rest]: string[], module: SourceFile): FoundType {
    const stars: string[] = [];
    for (const node of module.program.body) {
      if (node.type === 'ExportAllDeclaration' && !node.exported) stars.push(node.source.value);
      if (node.type === 'ExportAllDeclaration' && node.exported && nameOf(node.exported) === name)
        return inModule(node.source.value, module, rest);
      if (node.type === 'ExportDefaultDeclaration' && name === 'default') {
        return node.declaration.type === 'Identifier'
          ? local([node.declaration.name, ...rest], module)
          : { sites: [{ file: module, node: node.declaration }] };
      }
      const item =
        node.type === 'ExportNamedDeclaration' && node.specifiers.find(({ exported: as }) => nameOf(as) === name);
      if (item)
        return node.source
          ? inModule(node.source.value, module, [nameOf(item.local), ...rest])
          : local([nameOf(item.local), ...rest], module);
    }
    let found = declared([name, ...rest], module.program.body, module);
    for (const star of stars) if (!found || 'from' in found) found = inModule(star, module, [name, ...rest]) ?? found;
    return found;
  }

  function local([name = '', ...rest]: string[], module: SourceFile): FoundType {
    for (const node of module.program.body) {
      const item = node.type === 'ImportDeclaration' && node.specifiers.find(({ local: as }) => as.name === name);
      if (!item) continue;
      const head = importedNameOf(item);
      return inModule(node.source.value, module, head === undefined ? rest : [head, ...rest]);
    }
    return declared([name, ...rest], module.program.body, module);
  }

  return local(names, file);
}

/** Among the statements of a module, of `declare global`, or of a namespace. */
export function declared([name, ...rest]: string[], statements: readonly Node[], file: SourceFile): FoundType {
  const bodyOf = (node: Node) =>
    node.type === 'TSModuleDeclaration' && node.body?.type === 'TSModuleBlock' ? node.body.body : [];
  const nodes = statements
    .flatMap((node): Node[] => (node.type === 'TSModuleDeclaration' && node.kind === 'global' ? bodyOf(node) : [node]))
    .map(declarationIn)
    .filter(
      (node) =>
        TYPE_DECLARATION.test(node.type) && 'id' in node && node.id?.type === 'Identifier' && node.id.name === name,
    );
  const inner = rest.length > 0 ? declared(rest, nodes.flatMap(bodyOf), file) : undefined;
  return inner ?? (nodes.length > 0 ? { sites: nodes.map((node) => ({ file, node })) } : undefined);
}
