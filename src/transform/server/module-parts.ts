import type { Node } from 'oxc-parser';
import { namesBoundBy } from '../../source/references.ts';
import type { SourceFile } from '../../source/source-file.ts';
import { calleeName, declarationIn, isFunction, importedNameOf, nameOf } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';
import { readsSecret } from './server-env.ts';
import { hasDirective } from './server-functions.ts';
import { valueUsesIn } from './unused-code.ts';

/** A top-level declaration, or a statement that is there for its effect. */
export interface Part {
  node: Node;
  /** `default` for a default export that has no name. */
  names: string[];
  uses: string[];
  /** A `view` has to run for the screen to be seen. An `action` is cut by the framework's own mark. */
  role: 'view' | 'action' | 'code';
  isAsync: boolean;
  readsSecret: boolean;
}

/** A name in another module. `*` is the whole module. */
export interface Link {
  from: string;
  name: string;
}

/** What a module declares, and how that is tied to other modules. Types do not count. */
export interface ModuleParts {
  parts: Part[];
  imports: Map<string, Link>;
  /** By exported name: a local name, or another module's. */
  exports: Map<string, string | Link>;
  stars: string[];
}

const IS_TYPE = /^TS(InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction|ModuleDeclaration)$/;

export function partsOf({ program, text }: SourceFile): ModuleParts {
  const module: ModuleParts = { parts: [], imports: new Map(), exports: new Map(), stars: [] };
  const { parts, imports, exports, stars } = module;
  for (const statement of program.body) {
    const kind = 'importKind' in statement ? statement.importKind : 'exportKind' in statement && statement.exportKind;
    const declaration = declarationIn(statement);
    if (kind === 'type' || IS_TYPE.test(declaration.type) || ('directive' in statement && statement.directive))
      continue;
    if (statement.type === 'ImportDeclaration') {
      for (const item of statement.specifiers) {
        const name = importedNameOf(item) ?? '*';
        imports.set(item.local.name, { from: statement.source.value, name });
      }
    } else if (statement.type === 'ExportAllDeclaration') {
      if (statement.exported) exports.set(nameOf(statement.exported), { from: statement.source.value, name: '*' });
      else stars.push(statement.source.value);
    } else if (statement.type === 'ExportNamedDeclaration' && !statement.declaration) {
      const from = statement.source?.value;
      for (const { local, exported } of statement.specifiers)
        exports.set(nameOf(exported), from === undefined ? nameOf(local) : { from, name: nameOf(local) });
    } else if (statement.type === 'ExportDefaultDeclaration') {
      const [name = 'default'] = namesBoundBy(declaration);
      exports.set('default', name);
      if (declaration.type !== 'Identifier') parts.push(partOf(declaration, [name], text));
    } else {
      for (const node of declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration]) {
        const names = namesBoundBy(node.type === 'VariableDeclarator' ? node.id : node);
        parts.push(partOf(node, names, text));
        if (declaration !== statement) for (const name of names) exports.set(name, name);
      }
    }
  }
  return module;
}

function partOf(node: Node, names: string[], text: string): Part {
  const value = node.type === 'VariableDeclarator' ? node.init : node;
  // As in `cache(async () => …)`.
  const fn = value?.type === 'CallExpression' && isFunction(value.arguments[0]) ? value.arguments[0] : value;
  let hasMarkup = false;
  walk(node, ({ type }) => !(hasMarkup ||= type === 'JSXElement' || type === 'JSXFragment'));
  const givesMessages = value?.type === 'CallExpression' && calleeName(value.callee) === 'getRequestConfig';
  const isView = hasMarkup || givesMessages || (isFunction(fn) && /^([A-Z][a-z]|(use|with)[A-Z])/.test(names[0] ?? ''));
  const isAction =
    (isFunction(value) && value.body?.type === 'BlockStatement' && hasDirective(value.body.body, 'use server')) ||
    (value?.type === 'CallExpression' && /^\w*[fF]n\b[^]*\.handler$/.test(text.slice(value.start, value.callee.end)));
  return {
    node,
    names,
    uses: [...new Set(valueUsesIn(node).map(({ name }) => name))],
    role: isAction ? 'action' : isView ? 'view' : 'code',
    isAsync: isFunction(fn) && fn.async,
    // A table of all variables also holds the public ones.
    readsSecret: !/^(env|config)\w*$|(Env|Config)$/i.test(names[0] ?? '') && readsSecret(node, text),
  };
}
