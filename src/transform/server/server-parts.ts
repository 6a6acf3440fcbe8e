import { quote } from '../../catalog/code.ts';
import { lineAt } from '../../source/source-file.ts';
import { declarationIn } from '../../source/syntax.ts';
import { warn } from '../app-build/warn.ts';
import { RUNTIME, type Cuts } from './cuts.ts';
import type { Part } from './module-parts.ts';
import type { ServerGraph } from './server-graph.ts';

/**
 * Replaces the declarations that lead to server code by stand-ins of the same names, so that a page is answered at the
 * function that it calls. `gone` are the names that are being removed anyway.
 */
export function cutServerParts(cuts: Cuts, graph: ServerGraph, file: string, gone: string[]): void {
  for (const part of graph.moduleOf(cuts.file).parts) {
    const fate = part.names.some((name) => gone.includes(name)) ? 'runs' : graph.fateOf(cuts.file, part);
    const [name] = part.names;
    if (fate === 'cut') cut(cuts, part, file);
    else if (fate !== 'runs' && name !== undefined) {
      warn(
        file,
        'server-code-kept',
        `The source of ${name} is in this Storybook, because a serverData key answers ${fate.kept} inside it.\nTo leave it out, answer ${name} itself: serverData: { ${name}: … }`,
        lineAt(cuts.file.text, part.node.start),
      );
    }
  }
}

function cut(cuts: Cuts, { node, names, isAsync }: Part, file: string): void {
  const { body } = cuts.file.program;
  const maker = isAsync ? 'serverFunction' : 'serverValue';
  const standIn = (name: string) => `/* @__PURE__ */ ${RUNTIME}.${maker}(${quote(name)}, ${quote(file)})`;
  const declarators = names.map((name) => `${name} = ${standIn(name)}`).join(', ');
  const main = body.find((one) => one.type === 'ExportDefaultDeclaration' && one.declaration === node);
  const [name] = names;
  if (name === undefined) cuts.replace(node, node.type === 'VariableDeclarator' ? `__sfCut${node.start} = 0` : ';');
  else if (node.type === 'VariableDeclarator') cuts.replace(node, declarators);
  else if (!main) cuts.replace(node, `const ${declarators};`);
  else if (name === 'default') cuts.replace(main, `export default ${standIn(name)};`);
  else cuts.replace(main, `const ${declarators}; export default ${name};`);
  for (const statement of body) {
    const overload = declarationIn(statement);
    if (overload.type === 'TSDeclareFunction' && overload.id?.name === name) cuts.replace(statement, ';');
  }
}
