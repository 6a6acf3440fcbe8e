import type { JSXElement, JSXFragment } from 'oxc-parser';
import { evaluate } from './expressions.ts';
import { spreadFields } from './literals.ts';
import { deferred, siteOf, type Scope } from './scope.ts';
import type { ElementValue, ObjectValue, Value } from './values.ts';

export function evaluateElement(node: JSXElement | JSXFragment, scope: Scope): ElementValue {
  const site = siteOf(scope, node);
  const props: ObjectValue = { kind: 'object', site, fields: new Map() };
  for (const attribute of node.type === 'JSXElement' ? node.openingElement.attributes : []) {
    if (attribute.type === 'JSXSpreadAttribute') {
      spreadFields(props, evaluate(attribute.argument, scope), siteOf(scope, attribute.argument), scope.run);
    } else if (attribute.name.type === 'JSXIdentifier') {
      const { name, value } = attribute;
      props.fields.set(
        name.name,
        deferred(scope, attribute, () => (value ? evaluate(value, scope) : true)),
      );
    }
  }
  const children = node.children.filter((child) =>
    child.type === 'JSXText'
      ? child.value.trim() !== ''
      : !('expression' in child) || child.expression.type !== 'JSXEmptyExpression',
  );
  const readChildren = (): Value => {
    const items = children.map((child) => (child.type === 'JSXText' ? child.value.trim() : evaluate(child, scope)));
    return items.length === 1 ? items[0] : { kind: 'array', site, items };
  };
  if (children.length > 0) props.fields.set('children', deferred(scope, node, readChildren));
  const type = deferred(scope, node, () => typeOf(node, scope));
  return {
    kind: 'element',
    site,
    props,
    // Finding the component parses its file, and most elements are never looked at.
    get type() {
      return type.read();
    },
  };
}

function typeOf(node: JSXElement | JSXFragment, scope: Scope): Value {
  if (node.type === 'JSXFragment') return null;
  const { name } = node.openingElement;
  return name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name) ? name.name : evaluate(name, scope);
}
