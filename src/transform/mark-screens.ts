import MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { literal, memberOf, quote } from '../catalog/code.ts';
import { HOOKS } from '../catalog/hooks.ts';
import { memo } from '../source/memo.ts';
import { namesBoundBy } from '../source/references.ts';
import { declarationIn, nameOf } from '../source/syntax.ts';
import type { Mark } from './module-roles.ts';

const MARK = '__sfScreen';

/**
 * Passes each screen's component through the runtime where it is defined. The story's own screen comes back in a
 * wrapper that takes the use case's props; any other comes back as it is.
 */
export function markScreens(source: string, program: Program, marks: Mark[]): string {
  const code = new MagicString(source);
  const main = program.body.find((node) => node.type === 'ExportDefaultDeclaration');
  const byComponent = new Map<string, Mark[]>();
  for (const mark of marks) memo(byComponent, mark.export ?? ` ${mark.name}`, () => []).push(mark);
  for (const group of byComponent.values()) {
    const [mark] = group as [Mark];
    const [exported, ...members] = mark.export?.split('.') ?? [];
    const local = exported === undefined ? mark.name : localNameOf(program, exported);
    const statement = program.body.find(
      (node) => namesBoundBy(declarationIn(node)).includes(local ?? '') && declares(node),
    );
    const call = `${MARK}(${literal(group.map(({ id }) => id))}, `;
    if (statement && members.length > 0) {
      const owner = local + members.slice(0, -1).map(memberOf).join('');
      code.append(
        `\n;Reflect.set(${owner}, ${quote(members.at(-1) ?? '')}, ${call}${local}${members.map(memberOf).join('')}));`,
      );
      continue;
    }
    if (statement) markBinding(code, program, statement, `;${local} = ${call}${local});`);
    // `export default name` copies the value, and anything else after `default` has no name to assign to.
    const isDefault = exported === 'default' || (local !== undefined && local === localNameOf(program, 'default'));
    if (main && isDefault && statement !== main && members.length === 0) {
      const { start, end, type } = main.declaration;
      code.appendRight(start, call).appendLeft(end, type.endsWith('Declaration') ? ');' : ')');
    }
  }
  // Several screens may share a component. For an id that is not the story's, the runtime gives the bare one.
  const body = `const [bare, ...all] = ['', ...ids].map((id) => ${HOOKS}?.screen(id, component) ?? component); return all.find((one) => one !== bare) ?? bare;`;
  return `${code.toString()}\nfunction ${MARK}(ids, component) { ${body} }`;
}

function declares(statement: Node): boolean {
  return declarationIn(statement).type.endsWith('Declaration');
}

function markBinding(code: MagicString, program: Program, statement: Node, assignment: string): void {
  const node = declarationIn(statement);
  if (node.type === 'FunctionDeclaration') {
    // A function is hoisted, and a route table in its own file may use it above its declaration.
    const first = program.body.find((other) => other.type !== 'ExpressionStatement' || !other.directive);
    code.appendLeft(first?.start ?? 0, assignment);
    return;
  }
  if (node.type === 'VariableDeclaration' && node.kind === 'const') code.update(node.start, node.start + 5, 'let  ');
  code.appendLeft(statement.end, assignment);
}

function localNameOf({ body }: Program, exported: string): string | undefined {
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration' && exported === 'default') return namesBoundBy(node.declaration)[0];
    if (node.type !== 'ExportNamedDeclaration' || node.source) continue;
    if (namesBoundBy(node.declaration).includes(exported)) return exported;
    const specifier = node.specifiers.find((item) => nameOf(item.exported) === exported);
    if (specifier) return nameOf(specifier.local);
  }
  return undefined;
}
