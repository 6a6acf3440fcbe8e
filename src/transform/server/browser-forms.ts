import type { ImportSpecifier, Node } from 'oxc-parser';
import { declarationIn, isFunction, nameOf } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';
import { RUNTIME, type Cuts } from './cuts.ts';
import { valueImportsOf } from './server-modules.ts';

const DOCUMENT_TAGS = new Map([
  ['html', 'DocumentHtml'],
  ['head', 'DocumentHead'],
  ['body', 'DocumentBody'],
]);

/** A story lies inside a page that has these three already. Their stand-ins act on the real ones. */
export function replaceDocumentTags(cuts: Cuts): void {
  walk(cuts.file.program, (node) => {
    if (cuts.covers(node)) return false;
    const isTag = node.type === 'JSXOpeningElement' || node.type === 'JSXClosingElement';
    const standIn = isTag && DOCUMENT_TAGS.get(cuts.textOf(node.name));
    if (isTag && standIn) cuts.code.update(node.name.start, node.name.end, `${RUNTIME}.${standIn}`);
    return true;
  });
}

/** Remix's own compiler gives a stylesheet's address as its default export, which Vite does for `?url`. */
export function askForStylesheetUrls(cuts: Cuts): void {
  for (const node of cuts.file.program.body) {
    const isDefault = node.type === 'ImportDeclaration' && node.specifiers[0]?.type === 'ImportDefaultSpecifier';
    if (isDefault && !cuts.covers(node) && /(?<!\.module)\.css$/.test(node.source.value))
      cuts.code.appendLeft(node.source.end - 1, '?url');
  }
}

/** next-intl has other code for server components, which a bundler for the browser does not pick. */
export function replaceNextIntl(cuts: Cuts): void {
  for (const node of valueImportsOf(cuts.file)) {
    const from = node.source.value;
    const named = node.specifiers.filter(
      (item) => item.type === 'ImportSpecifier' && item.importKind !== 'type',
    ) as ImportSpecifier[];
    const pairs = named.map(({ imported, local }) => `${nameOf(imported)}: ${local.name}`);
    if (from === 'next-intl/server' && pairs.length > 0)
      cuts.replace(node, `const { ${pairs.join(', ')} } = ${RUNTIME}.nextIntlServer;`);
    const provider = named.find(({ imported }) => nameOf(imported) === 'NextIntlClientProvider');
    if (from !== 'next-intl' || !provider || cuts.covers(node)) continue;
    cuts.code.update(provider.start, provider.end, 'NextIntlClientProvider as __sfIntlProvider');
    cuts.code.appendLeft(
      node.end,
      `;const ${provider.local.name} = ${RUNTIME}.nextIntlServer.provider(__sfIntlProvider);`,
    );
  }
}

/** React in a browser would call an async component again and again. */
export function wrapAsyncComponents(cuts: Cuts, isRoute: boolean): void {
  const wrapper = `${RUNTIME}.asyncComponent`;
  const isAsync = (node: Node | null | undefined): node is Node => isFunction(node) && node.async && !cuts.covers(node);
  const isComponent = (name: string, node: Node) =>
    /^[A-Z](?![A-Z]+$)/.test(name) || (name === defaultName && returnsMarkup(node));
  const returnsMarkup = (node: Node) => isRoute || /<\/|\/>/.test(cuts.textOf(node));
  const wrap = ({ start, end }: Node) => cuts.code.appendRight(start, `${wrapper}(`).appendLeft(end, ')');
  const { body } = cuts.file.program;
  const main = body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;
  const defaultName = main?.type === 'Identifier' ? main.name : main?.type === 'FunctionDeclaration' && main.id?.name;

  for (const statement of body) {
    const node = declarationIn(statement);
    if (node.type === 'FunctionDeclaration' && node.id) {
      const { name } = node.id;
      if (isAsync(node) && isComponent(name, node)) cuts.code.appendLeft(node.end, ` ${name} = ${wrapper}(${name});`);
    } else if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations)
        if (isAsync(init) && isComponent(cuts.textOf(id).replace(/\W[^]*/, ''), init)) wrap(init);
    } else if (node === main && isAsync(main) && returnsMarkup(main)) wrap(main).appendLeft(main.end, ';');
  }
}
