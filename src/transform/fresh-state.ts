import type MagicString from 'magic-string';
import type { Node, Program, VariableDeclaration, VariableDeclarator } from 'oxc-parser';
import { CONTEXT_EXPORT_PREFIX } from '../catalog/hooks.ts';
import { moduleReferencesIn, namesBoundBy } from '../source/references.ts';
import { awaitsAtTop, declarationIn, isCallOf, isFunction } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import { startingTestFor, type Starts } from './starting-statements.ts';

/** The module's list of steps to run again; see `Registry.modules`. */
export const STEPS = '__sfSteps';
/** `FRESH(make, assign, startsApp, awaits)` runs `make` now, and notes it as a step. */
export const FRESH = '__sfFresh';

const TOOLING =
  /\$Refresh|RefreshRuntime|import\.meta\.(hot|webpackHot)|module\.(hot|exports)|__docgenInfo|\bexports\.|__sfImport\d+ = await|\.offer\(/;
/** Listeners would add up, and a custom element can be defined only once. */
const ONCE_ONLY = /addEventListener|customElements|setInterval|appendChild|createRoot|hydrateRoot|\.render\(/;
/** Compiled decorators share variables with their class, which is made only once. */
const DECORATES =
  /\b_*(applyDecs\w*|apply_decs\w*|decorate(Class|Element)?|esDecorate|ts_decorate|applyDecoratedDescriptor)\(/;

/**
 * Makes a module's top-level state repeatable: each initialiser and effect still runs where it stood, and is also
 * noted as a step. What cannot run twice safely is left alone. Edits stay on their lines. Returns whether there was
 * anything to note.
 */
export function makeStateFresh(program: Program, code: MagicString, where: Starts): boolean {
  let noted = false;
  const textOf = (node: Node): string => code.original.slice(node.start, node.end);
  const startsApp = startingTestFor(program, where);
  const isDecorated = DECORATES.test(code.original);
  const isMark = (node: Node): boolean => textOf(node).includes('__sfScreen(');
  const repeatable = (node: Node): boolean =>
    !TOOLING.test(textOf(node)) && (startsApp(node) || ((!isDecorated || isMark(node)) && !awaitsAtTop(node)));
  const setOnce = assignedInClasses(program);
  const opening = (node: Node): string => (awaitsAtTop(node) ? `await ${FRESH}(async () => ` : `${FRESH}(() => `);
  const closing = (node: Node): string => (startsApp(node) ? `, true, ${awaitsAtTop(node)})` : ')');
  const fresh = (value: Node, target: string): void => {
    code
      .prependRight(value.start, `${opening(value)}(`)
      .appendLeft(value.end, `), (__sfValue) => (${target} = __sfValue)${closing(value)}`);
    noted = true;
  };
  const renewed = new Set<string>();

  function declare(declaration: VariableDeclaration, isExported: boolean): void {
    const stateful = declaration.declarations.filter((declarator) => {
      const isContext =
        declarator.id.type === 'Identifier' && declarator.init && isCallOf(declarator.init, 'createContext');
      const [name = ''] = namesBoundBy(declarator.id);
      if (isContext && !isExported) code.append(`\nexport { ${name} as ${CONTEXT_EXPORT_PREFIX}${name} };`);
      // A context holds no state, and whatever captured its provider would lose touch with a new one.
      return !isContext && !setOnce.has(name) && holdsState(declarator, declaration.kind) && repeatable(declarator);
    });
    if (stateful.length > 0 && declaration.kind === 'const')
      code.overwrite(declaration.start, declaration.start + 5, 'let  ');
    for (const { id, init } of stateful) {
      for (const name of namesBoundBy(id)) renewed.add(name);
      if (init) fresh(init, textOf(id).replace(/\s+/g, ' '));
      else code.appendLeft(id.end, ` = ${FRESH}(() => undefined, () => (${textOf(id)} = undefined))`);
      noted = true;
    }
  }

  let defaultExport: Extract<Node, { type: 'ExportDefaultDeclaration' }> | undefined;
  for (const statement of program.body) {
    const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
    const inner = node.type === 'ExportDefaultDeclaration' ? node.declaration : node;
    if (node.type === 'VariableDeclaration') declare(node, node !== statement);
    else if (inner.type === 'ClassDeclaration') {
      if (!inner.id || isDecorated) continue;
      // A singleton that a class keeps in a static field.
      for (const member of inner.body.body) {
        if (member.type !== 'PropertyDefinition' || !member.static || member.computed || isFunction(member.value))
          continue;
        const target = `${inner.id.name}.${textOf(member.key)}`;
        if (member.value && !/\bthis\b/.test(textOf(member.value))) fresh(member.value, target);
      }
    } else if (node.type === 'ExportDefaultDeclaration') defaultExport = node;
    else if (isEffect(node) && repeatable(node) && (startsApp(node) || !ONCE_ONLY.test(textOf(node)))) {
      code.prependRight(node.start, `;${opening(node)}{`).appendLeft(node.end, `}, () => {}${closing(node)};`);
      noted = true;
    }
  }

  const value = defaultExport?.declaration;
  if (defaultExport && value && !isFunction(value) && repeatable(value) && value.type !== 'Literal') {
    // `export default name` copies the value once; the new binding has to follow it.
    const isStable = value.type === 'Identifier' && !renewed.has(value.name) && isDeclaredIn(program, value.name);
    if (isStable || isCallOf(value, 'createContext')) return noted;
    const keyword = /^export\s+default/.exec(textOf(defaultExport))?.[0] ?? '';
    code.overwrite(defaultExport.start, defaultExport.start + keyword.length, 'let __sfDefault =', {
      contentOnly: true,
    });
    fresh(value, '__sfDefault');
    code.append('\nexport { __sfDefault as default };');
  }
  return noted;
}

/** The variables that a class sets as it is defined. Emptied, nothing would set them again. */
function assignedInClasses(program: Program): Set<string> {
  const names = new Set<string>();
  const collect = (root: Node): void =>
    walk(root, (node) => {
      const targets = node.type === 'AssignmentExpression' ? moduleReferencesIn(node.left) : [];
      for (const { name } of targets) names.add(name);
      return !isFunction(node);
    });
  for (const node of program.body.map(declarationIn)) if (node.type === 'ClassDeclaration') collect(node);
  return names;
}

function holdsState({ init }: VariableDeclarator, kind: string): boolean {
  if (!init) return kind === 'let';
  if (isFunction(init) || init.type === 'ClassExpression' || isCallOf(init, 'require')) return false;
  const isConstant = init.type === 'Literal' || (init.type === 'TemplateLiteral' && init.expressions.length === 0);
  return !(kind === 'const' && isConstant) && !isPlainComponent(init);
}

/** `memo(() => …)` and `forwardRef(() => …)` capture nothing that could go stale. */
function isPlainComponent(node: Node): boolean {
  if (node.type === 'AssignmentExpression') return isPlainComponent(node.right);
  if (node.type !== 'CallExpression' || !(isCallOf(node, 'memo') || isCallOf(node, 'forwardRef')))
    return isFunction(node);
  return node.arguments.every(isPlainComponent);
}

function isEffect(node: Node): boolean {
  if (node.type === 'ExpressionStatement') {
    const { expression } = node;
    const isLabel =
      expression.type === 'AssignmentExpression' &&
      expression.right.type === 'Literal' &&
      expression.left.type === 'MemberExpression' &&
      'name' in expression.left.property &&
      expression.left.property.name === 'displayName';
    return !node.directive && !isLabel && !/^_c\d*$/.test(moduleReferencesIn(node)[0]?.name ?? '');
  }
  if (!/^(If|Try|For|ForOf|ForIn)Statement$/.test(node.type)) return false;
  let declaresVar = false;
  walk(node, (inner) => {
    declaresVar ||= inner.type === 'VariableDeclaration' && inner.kind === 'var';
    return !isFunction(inner);
  });
  return !declaresVar;
}

function isDeclaredIn(program: Program, name: string): boolean {
  return program.body.some((node) =>
    namesBoundBy(node.type === 'ExportNamedDeclaration' ? node.declaration : node).includes(name),
  );
}
