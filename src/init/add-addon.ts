import MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { PACKAGE_NAME } from '../catalog/model.ts';
import { parseSource } from '../source/source-file.ts';
import { keyNameOf, declarationIn } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

/** The text of a Storybook main file with our addon in it. Undefined when that cannot be done safely. */
export function addAddon(path: string, text: string): string | undefined {
  const { program, error } = parseSource(path, text);
  // A replacement character means the file is not UTF-8, and writing it back would lose what stood there.
  if (error || text.includes('\uFFFD')) return undefined;
  if (stringsIn(program).some((value) => value.includes(PACKAGE_NAME))) return text;
  const quote = /["']/.exec(text.slice(program.body[0]?.start))?.[0] ?? "'";
  const entry = quote + PACKAGE_NAME + quote;

  const config = follow(exportedConfig(program), program);
  if (config?.type !== 'ObjectExpression') {
    const exported = follow(variable('addons', program), program);
    return !config && exported?.type === 'ArrayExpression'
      ? append(text, exported, exported.elements, entry)
      : undefined;
  }
  // A spread may bring addons of its own.
  const last = config.properties.findLast((item) => item.type === 'SpreadElement' || keyNameOf(item.key) === 'addons');
  if (!last) return append(text, config, config.properties, `addons: [${entry}]`);
  const addons = last.type === 'Property' ? follow(last.value, program) : undefined;
  return addons?.type === 'ArrayExpression' ? append(text, addons, addons.elements, entry) : undefined;
}

export function stringsIn(program: Program): string[] {
  const strings: string[] = [];
  walk(program, (node) => {
    if (node.type === 'Literal' && typeof node.value === 'string') strings.push(node.value);
    if (node.type === 'TemplateElement') strings.push(node.value.raw);
  });
  return strings;
}

function exportedConfig({ body }: Program): Node | undefined {
  for (const statement of body) {
    if (statement.type === 'ExportDefaultDeclaration') return statement.declaration;
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') continue;
    const { left, right } = statement.expression;
    if (left.type === 'MemberExpression' && keyNameOf(left.property) === 'exports') return right;
  }
  return undefined;
}

/** Through `satisfies`, `as`, `defineMain(...)` and top-level constants. */
function follow(node: Node | undefined, program: Program, seen = new Set<Node>()): Node | undefined {
  if (!node || seen.has(node)) return node;
  seen.add(node);
  if (node.type === 'TSSatisfiesExpression' || node.type === 'TSAsExpression') {
    return follow(node.expression, program, seen);
  }
  if (node.type === 'CallExpression' && keyNameOf(node.callee) === 'defineMain') {
    return follow(node.arguments[0], program, seen);
  }
  return node.type === 'Identifier' ? follow(variable(node.name, program) ?? node, program, seen) : node;
}

function variable(name: string, { body }: Program): Node | undefined {
  const declarators = body
    .map(declarationIn)
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []));
  return declarators.find(({ id }) => keyNameOf(id) === name)?.init ?? undefined;
}

function append(text: string, list: Node, items: (Node | null)[], item: string): string {
  const edit = new MagicString(text);
  const last = items.findLast((candidate) => candidate !== null);
  if (!last) return edit.appendLeft(list.start + 1, item).toString();
  const lineStart = /\r?\n[ \t]*$/.exec(text.slice(list.start, last.start))?.[0];
  // A comment at the end of the last item's line stays with that item.
  const [rest] = (lineStart && /^,[ \t]*\/\/.*/.exec(text.slice(last.end, list.end))) || [];
  if (rest) return edit.appendLeft(last.end + rest.length, `${lineStart}${item},`).toString();
  return edit.appendLeft(last.end, `,${lineStart ?? ' '}${item}`).toString();
}
