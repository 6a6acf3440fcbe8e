import { is, optionsOf, type Site, type Value } from '../../../source/evaluate/values.ts';
import { ancestorsOf, walk } from '../../../source/walk.ts';
import type { AppContext } from '../../context.ts';

/** The route objects that the setter is given, for a value that comes from `const [routes, setRoutes] = useState(…)`. */
export function laterStatesOf({ evaluator }: AppContext, state: Value): Value[] {
  if (!is(state, 'unknown')) return [];
  const { file, node } = state.site;
  if (node.type !== 'CallExpression' || !/^(\w+\.)?useState$/.test(file.text.slice(node.callee.start, node.callee.end)))
    return [];
  const ancestors = ancestorsOf(file.program, node);
  const [declarator, block] = [ancestors.at(-1), ancestors.at(-3)];
  const [, setter] =
    declarator?.type === 'VariableDeclarator' && declarator.id.type === 'ArrayPattern' ? declarator.id.elements : [];
  if (setter?.type !== 'Identifier' || !block) return [];
  const given: Site[] = [];
  walk(block, (call) => {
    const isSetter =
      call.type === 'CallExpression' && call.callee.type === 'Identifier' && call.callee.name === setter.name;
    if (isSetter && call.arguments[0]) given.push({ file, node: call.arguments[0] });
  });
  // Route elements and routers are found where they are written. Objects are routes only by where they end up.
  const isObjects = (value: Value) =>
    is(value, 'array') && value.items.flatMap(optionsOf).some((item) => is(item, 'object'));
  return given.map(evaluator.evaluate).flatMap(optionsOf).filter(isObjects);
}
