import type { Node } from 'oxc-parser';
import { quote } from '../catalog/code.ts';
import { namesBoundBy } from '../source/references.ts';
import { calleeName, isFunction, keyNameOf } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

/** A way in which a branch sends the user elsewhere. */
export interface Exit {
  /** `redirect` is a loader's returned or thrown one. */
  kind: 'element' | 'redirect' | 'call' | 'location';
  node: Node;
  target: Node | undefined;
}

const ELEMENTS = /^(Navigate|Redirect)$/;
const CALLS = /^(navigate|redirect|replace|redirectDocument)$/;
const CURRENT_ADDRESS = /^[\w.?]*\b(request\??\.url|location(\??\.(href|pathname))?|pathname)$/;

/** The value that a branch ends in. */
export function outcomeOf(branch: Node | undefined): { value: Node | null; returns: boolean } | undefined {
  const last =
    branch?.type === 'BlockStatement'
      ? branch.body.findLast((node) => node.type !== 'ReturnStatement' || node.argument)
      : branch;
  if (!last) return undefined;
  if (last.type === 'ReturnStatement' || last.type === 'ThrowStatement') return { value: last.argument, returns: true };
  return { value: last.type === 'ExpressionStatement' ? last.expression : last, returns: false };
}

export function exitOf(branch: Node | undefined): Exit | undefined {
  for (const step of branch?.type === 'BlockStatement' ? branch.body : [branch]) {
    const { value, returns = false } = outcomeOf(step) ?? {};
    const node = value?.type === 'AwaitExpression' || value?.type === 'UnaryExpression' ? value.argument : value;
    const exit = node && exitAt(node, returns);
    if (exit) return exit;
  }
  return undefined;
}

function exitAt(node: Node, isResult: boolean): Exit | undefined {
  const isLocation = (part: Node): boolean => calleeName(part) === 'location';
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
    const writes = isLocation(node.left) || (calleeName(node.left) === 'href' && isLocation(node.left.object));
    return writes ? { kind: 'location', node, target: node.right } : undefined;
  }
  if (node.type === 'JSXElement') {
    const { name, attributes } = node.openingElement;
    const to = attributes.find((item) => item.type === 'JSXAttribute' && /^(to|href)$/.test(String(item.name.name)));
    const target = to?.type === 'JSXAttribute' && to.value ? to.value : undefined;
    return 'name' in name && ELEMENTS.test(String(name.name)) ? { kind: 'element', node, target } : undefined;
  }
  if (node.type !== 'CallExpression') return undefined;
  const { callee, arguments: args } = node;
  if (args[0] && ELEMENTS.test(calleeName(args[0]) ?? '')) return { kind: 'element', node, target: args[1] };
  const name = calleeName(callee) ?? '';
  const [target] = args;
  // wouter's name for it, which is also that of many a state setter.
  if (name === 'setLocation' && target?.type === 'Literal' && String(target.value).startsWith('/'))
    return { kind: 'call', node, target };
  if (callee.type !== 'MemberExpression') {
    return CALLS.test(name)
      ? { kind: isResult && name.startsWith('redirect') ? 'redirect' : 'call', node, target }
      : undefined;
  }
  if (isLocation(callee.object) && /^(assign|replace)$/.test(name)) return { kind: 'location', node, target };
  const isRouters =
    /^(router|history)$/i.test(calleeName(callee.object) ?? '') && /^(push|replace|navigate)$/.test(name);
  return isRouters ? { kind: 'call', node, target } : undefined;
}

/**
 * Code for the path that an exit leads to, which the condition before it can evaluate: `*` stands for what only the
 * branch knows. Undefined when it stays on the current path, as a redirect that adds `?page=1` does.
 */
export function targetCodeOf({ target }: Exit, owner: Node, textOf: (node: Node) => string): string | undefined {
  const values = new Map<string, Node | null>();
  walk(owner, (node) => {
    const bound = isFunction(node) ? node.params : node.type === 'VariableDeclarator' ? [node.id] : [];
    const value = node.type === 'VariableDeclarator' && node.id.type === 'Identifier' ? node.init : null;
    for (const name of bound.flatMap(namesBoundBy)) values.set(name, value);
  });
  const [UNKNOWN, HERE] = [quote('*'), quote('.')];

  function partsOf(node: Node | null | undefined, depth: number): string[] {
    if (!node || depth > 8) return [UNKNOWN];
    const follow = (next: Node | null | undefined): string[] => partsOf(next, depth + 1);
    if (CURRENT_ADDRESS.test(textOf(node))) return [HERE];
    switch (node.type) {
      case 'Literal':
        return [quote(String(node.value))];
      case 'TemplateLiteral':
        return node.quasis.flatMap(({ value }, index) => [
          ...(value.cooked ? [quote(value.cooked)] : []),
          ...(index < node.expressions.length ? follow(node.expressions[index]) : []),
        ]);
      case 'JSXExpressionContainer':
      case 'TSAsExpression':
      case 'TSNonNullExpression':
        return follow(node.expression);
      case 'BinaryExpression':
        return [...follow(node.left), ...follow(node.right)];
      case 'ObjectExpression': {
        const field = node.properties.find(
          (item) => item.type !== 'Property' || /^(to|href|pathname)$/.test(keyNameOf(item.key) ?? ''),
        );
        return field ? follow(field.type === 'Property' ? field.value : null) : [HERE];
      }
      case 'NewExpression':
        return calleeName(node.callee) === 'URL' ? follow(node.arguments[0]) : [UNKNOWN];
      case 'CallExpression':
        return calleeName(node.callee) === 'toString' && 'object' in node.callee
          ? follow(node.callee.object)
          : [UNKNOWN];
      case 'Identifier':
        if (!values.has(node.name)) return [node.name];
        return textOf(owner).includes(`${node.name}.pathname =`) ? [UNKNOWN] : follow(values.get(node.name));
      case 'MemberExpression': {
        const [root = ''] = /^[\w$]+/.exec(textOf(node)) ?? [];
        if (/^[\w$.]+$/.test(textOf(node)) && !values.has(root) && !/^(this|process|window)$/.test(root))
          return [textOf(node)];
        return /^(href|pathname)$/.test(calleeName(node) ?? '') ? follow(node.object) : [UNKNOWN];
      }
      default:
        return [UNKNOWN];
    }
  }

  const parts = partsOf(target, 0);
  const [first = '', second = ''] = parts;
  const staysHere = /^'[?#]/.test(first) || (first === HERE && !second.startsWith("'/"));
  return staysHere ? undefined : `[${parts.join(', ')}].join('')`;
}
