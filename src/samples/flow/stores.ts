import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { around, bare, calleeName, constantOf, fileOf, isFn, isWithin, nameOf, receiverOf } from '../code/syntax.ts';
import { isBare, ITEM, RESULT, unwrapped, wrapped, type Flow, type Value } from './flow.ts';
import { noteDefault } from './uses.ts';

/** Too many unrelated things go by these names to find one by its name alone. */
const COMMON_NAME =
  /^(data|items?|list|value|results?|payload|current|state|error|status|message|name|id|type|title|\W.*|\d+)$/;

/** If `setter` comes from `const [state, setter] = useState()`, the value goes to `state`. */
export function setState(flow: Flow, setter: Node, value: Value): boolean {
  const element = ast.isIdentifier(setter) ? flow.code.declarationOf(setter) : undefined;
  if (!element || !ast.isBindingElement(element) || !ast.isArrayBindingPattern(element.parent)) return false;
  if (!nameOf(element).startsWith('set')) return false;
  const state = value.wraps[0] === RESULT ? unwrapped(value) : value;
  const hook = (element.parent.parent as { initializer?: Node }).initializer;
  const initial = hook && ast.isCallExpression(hook) ? hook.arguments[0] : undefined;
  if (initial) noteDefault(initial, state);
  if (initial && isBare(state) && typeof constantOf(initial) === 'boolean') state.slot.signs.add('boolean');
  flow.bind(element.parent.elements[0], state);
  return true;
}

/** `target = value` */
export function assign(flow: Flow, target: Node, value: Value): void {
  if (ast.isIdentifier(target)) return flow.bind(flow.code.declarationOf(target), value);
  if (!ast.isPropertyAccessExpression(target)) return;
  const isOwn = ast.isThisExpression(target.expression);
  const field = isOwn ? flow.code.declarationOf(target.name) : undefined;
  if (field && ast.isPropertyDeclaration(field)) flow.bind(field, value);
  else if (isOwn || /state|draft|store/i.test(target.expression.getText()))
    escape(flow, target, wrapped(value, target.name.text));
}

/**
 * The value has become state that the whole app can read, by ways that cannot be followed. It is taken up again
 * wherever its slice or its field is read by name.
 */
export function escape(flow: Flow, from: Node, escaped: Value): void {
  const value = { ...escaped, frames: [] };
  const slice = around(from, (node): node is ast.CallExpression => calleeName(node) === 'createSlice');
  const options = slice?.arguments[0];
  const name = options && flow.origins.member({ node: options, frames: [] }, 'name');
  if (name) readByName(flow, String(constantOf(name.node)), value, (read) => /^\w*state\b/i.test(read.getText()));
  const [field] = value.wraps;
  if (field)
    readByName(flow, field, unwrapped(value), (read) => !COMMON_NAME.test(field) || fileOf(read) === fileOf(from));
}

/** A class component reads its props and its state by name. */
export function passToClass(flow: Flow, component: Node, value: Value): void {
  const [field] = value.wraps;
  if (field) readByName(flow, field, { ...unwrapped(value), frames: [] }, (read) => isWithin(read, component));
}

/** `ROLES.user` is not the store's user. */
function isConstant({ code }: Flow, name: Node): boolean {
  const isRead = ast.isPropertyAccessExpression(name.parent) && name.parent.name === name;
  const declaration = isRead ? code.declarationOf(name) : undefined;
  const { initializer } = (declaration ?? {}) as { initializer?: Node };
  return Boolean(initializer && typeof constantOf(initializer) === 'string' && constantOf(initializer));
}

function readByName(flow: Flow, name: string, value: Value, admits: (read: Node) => boolean): void {
  for (const node of flow.code.named(name)) {
    const { parent } = node;
    if (!admits(parent) || isConstant(flow, node)) continue;
    if (ast.isPropertyAccessExpression(parent) && parent.name === node) flow.at(parent, value);
    else if (
      ast.isBindingElement(parent) &&
      (parent.propertyName ?? parent.name) === node &&
      ast.isObjectBindingPattern(parent.parent)
    )
      flow.bind(parent, value);
  }
}

/** Calls of Redux, zustand and class components, which the app's own code does not define. */
export function passToStore(flow: Flow, call: ast.CallExpression, value: Value): void {
  const name = calleeName(call);
  const [first] = call.arguments;
  const inner = value.wraps[0] === RESULT ? unwrapped(value) : value;
  const component =
    call.expression.getText() === 'this.setState' ? around(call, ast.isClassLikeDeclaration) : undefined;
  if (component) passToClass(flow, component, inner);
  else if (/^(set|setState|(legacy_)?createStore|create)$/.test(name)) escape(flow, call, inner);
  else if (/^(initialState|preloadedState)$/.test(value.wraps[0] ?? '') && first) escape(flow, first, unwrapped(value));
  else if (name === 'createAsyncThunk') fulfil(flow, call, inner);
  else if (/^(dispatch|put)$/.test(name) && first) dispatch(flow, first, value);
  else if (name === 'push') assign(flow, receiverOf(call) ?? call, wrapped(value, ITEM));
  else
    for (const { parent } of flow.code.named(name)) {
      const isReducer = nameOf(parent) === name && nameOf(parent.parent?.parent) === 'reducers';
      if (isReducer) reduce(flow, ast.isPropertyAssignment(parent) ? parent.initializer : parent, value);
    }
}

function reduce(flow: Flow, reducer: Node | undefined, payload: Value): void {
  flow.enter(reducer, 1, { ...wrapped(payload, 'payload'), frames: [] });
}

function fulfil(flow: Flow, thunk: ast.CallExpression, value: Value): void {
  for (const { parent } of flow.code.named('fulfilled')) {
    if (!ast.isPropertyAccessExpression(parent) || nameOf(parent.expression) !== nameOf(thunk.parent)) continue;
    const user = ast.isComputedPropertyName(parent.parent) ? parent.parent.parent : parent.parent;
    reduce(
      flow,
      ast.isCallExpression(user) ? user.arguments[1] : ast.isPropertyAssignment(user) ? user.initializer : user,
      value,
    );
  }
}

/** A plain action reaches the `case` of its type. */
function dispatch(flow: Flow, action: Node, value: Value): void {
  const typeOf = (node: Node) => constantOf(flow.origins.of({ node, frames: [] })?.node ?? node);
  const written = flow.origins.member({ node: action, frames: value.frames }, 'type');
  const type = written && typeOf(written.node);
  if (type === undefined) return;
  for (const clause of flow.code.cases) {
    const reducer = around(clause, isFn);
    if (reducer?.parameters.length === 2 && typeOf(bare(clause.expression)) === type)
      flow.bind(reducer.parameters[1], { ...value, frames: [] }, bodyOf(clause));
  }
}

/** A `case` with no statements falls through to the next. */
function bodyOf(clause: ast.CaseClause): Node {
  const clauses = ast.isCaseBlock(clause.parent) ? [...clause.parent.clauses] : [];
  return clauses.find(({ pos, statements }) => pos >= clause.pos && statements.length > 0) ?? clause;
}
