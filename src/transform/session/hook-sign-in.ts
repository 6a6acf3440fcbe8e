import type MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { quote } from '../../catalog/code.ts';
import { SIGN_IN_EXPORTS, SIGN_IN_GLOBAL } from '../../catalog/sign-in.ts';
import { calleeName, nameOf } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';

export const MAY_SIGN_IN = /@auth0\/|@clerk\/|firebase\/|keycloak-js|next-auth|@supabase\//;

const HOOK = '__sfSignIn';
const MAKES_ELEMENT = /^_*(jsxs?|jsxDEV|createElement)\d*$/;

interface Target {
  library: string;
  name: string;
}

/**
 * Sends the places where an app sets up a sign-in library past the story's session. The packages themselves stay as
 * they are, so any bundler will do, and with no session the app gets the real export.
 */
export function hookSignIn(program: Program, code: MagicString): void {
  const { locals, namespaces } = importsOf(program);
  const targetOf = (node: Node): Target | undefined => {
    if (node.type === 'Identifier') return locals.get(node.name);
    if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier') return undefined;
    return namespaces.get(node.object.name)?.find(({ name }) => name === calleeName(node));
  };
  let hooked = false;
  walk(program, (node) => {
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return;
    const used = (MAKES_ELEMENT.test(calleeName(node.callee) ?? '') && node.arguments[0]) || node.callee;
    const target = targetOf(used);
    if (!target) return;
    const [open, close] = node.type === 'NewExpression' ? '()' : ['', ''];
    code.appendRight(used.start, `${open}${HOOK}(${quote(target.library)}, ${quote(target.name)}, `);
    code.appendLeft(used.end, `)${close}`);
    hooked = true;
  });
  if (hooked) code.append(`function ${HOOK}(...use) { return globalThis.${SIGN_IN_GLOBAL}?.(...use) ?? use[2]; }\n`);
}

function importsOf(program: Program): { locals: Map<string, Target>; namespaces: Map<string, Target[]> } {
  const locals = new Map<string, Target>();
  const namespaces = new Map<string, Target[]>();
  walk(program, (node) => {
    if (node.type !== 'ImportDeclaration' && node.type !== 'ImportExpression') return;
    const targets = targetsFrom(node.source.type === 'Literal' ? String(node.source.value) : '');
    if (node.type === 'ImportExpression') {
      // What `import()` gives is hard to follow, but is nearly always called by its own name.
      for (const target of targets) locals.set(target.name, target);
      return;
    }
    for (const specifier of node.specifiers) {
      const imported = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
      const target = imported === 'default' ? targets[0] : targets.find(({ name }) => name === imported);
      if (target) locals.set(specifier.local.name, target);
      if (imported === 'default') namespaces.set(specifier.local.name, targets);
    }
  });
  return { locals, namespaces };
}

function targetsFrom(specifier: string): Target[] {
  return Object.entries(SIGN_IN_EXPORTS).flatMap(([library, { from, names }]) =>
    from.test(specifier) ? names.map((name) => ({ library, name })) : [],
  );
}
