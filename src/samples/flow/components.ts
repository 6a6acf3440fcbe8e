import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import { around, constantOf, nameOf, walk } from '../code/syntax.ts';
import { isBare, itemOf, propertyOf, unwrapped, type Flow, type Value } from './flow.ts';
import { atPath } from './keys.ts';
import { passToClass } from './stores.ts';

/** `<Component prop={value} />`. The value's outermost wrap is the prop's name, unless the props are spread. */
export function passAsProp(flow: Flow, element: ast.JsxOpeningLikeElement, value: Value): void {
  const { tagName, attributes } = element;
  const [prop] = value.wraps;
  if (flow.enter(tagName, 0, value, { args: [attributes] }) || !prop) return;
  const given = unwrapped(value);
  if (prop === 'value' && /(Provider|Context)$/.test(nameOf(tagName))) return provide(flow, tagName, given);
  if (prop === 'context' && nameOf(tagName) === 'Outlet')
    for (const call of flow.code.callsNamed('useOutletContext')) flow.at(call, { ...given, frames: [] });
  if (prop === 'src' && isBare(given) && /^img$|Img|Image|Avatar/.test(nameOf(tagName)))
    given.slot.format ??= 'picture';
  const component = flow.code.declarationOf(tagName);
  if (component && ast.isClassDeclaration(component)) return passToClass(flow, component, value);
  if (prop === 'data' && nameOf(tagName).endsWith('Chart')) return passToChart(element, given);
  if (prop === 'options' && /Select|Autocomplete|Combobox/.test(nameOf(tagName))) passOptions(flow, attributes, given);
  passColumns(flow, attributes, value);
  if (/^(data|dataSource|rows|items|value)$/.test(prop) && /(Table|Grid|List|TableBody)$/.test(nameOf(tagName)))
    passToCells(flow, element, given);
}

/** A library's table whose columns are its children. */
function passToCells(flow: Flow, element: ast.JsxOpeningLikeElement, rows: Value): void {
  if (!ast.isJsxOpeningElement(element)) return;
  walk(element.parent, (node) => {
    const key = columnKeyOf(node);
    const cell = key === undefined ? undefined : atPath(itemOf(rows), key);
    if (cell && isPlainColumn(node)) cell.slot.signs.add('shown');
    const owner = ast.isJsxExpression(node) && ast.isJsxElement(node.parent) ? node.parent.openingElement : undefined;
    const isCell = owner && (owner === element || nameOf(owner.tagName).endsWith('Column'));
    if (isCell && flow.origins.functionOf({ node, frames: rows.frames })) flow.enter(node, 0, itemOf(rows));
  });
}

/** A column with no renderer of its own shows its field as it is. */
export function isPlainColumn({ parent }: Node): boolean {
  const isLeaf = ast.isObjectLiteralExpression(parent) || ast.isJsxSelfClosingElement(parent.parent);
  return isLeaf && !/\b(cell|render|body|template|format|value[GF])|\.\.\./i.test(parent.getText());
}

/** The field that `accessorKey: 'name'` or `<Column field="name">` names. */
export function columnKeyOf(node: Node): string | undefined {
  if (!ast.isPropertyAssignment(node) && !ast.isJsxAttribute(node)) return undefined;
  const tag = ast.isJsxAttribute(node) ? nameOf(around(node, ast.isJsxOpeningLikeElement)?.tagName) : '';
  const names = tag.endsWith('Column') ? /^(id|field|dataIndex|source)$/ : /^(dataIndex|accessor(Key)?|dataField)$/;
  const isField = nameOf(node) === 'field' && /\bheader(Name)?\b/.test(node.parent.getText());
  const key = (isField || names.test(nameOf(node))) && node.initializer && constantOf(node.initializer);
  return typeof key === 'string' && !/^actions?$/.test(key) ? key : undefined;
}

/** Recharts and its kin name the fields in the chart's children. */
function passToChart(element: ast.JsxOpeningLikeElement, value: Value): void {
  const point = itemOf(value);
  walk(ast.isJsxOpeningElement(element) ? element.parent : element, (node) => {
    const key =
      ast.isJsxAttribute(node) && nameOf(node) === 'dataKey' && node.initializer && constantOf(node.initializer);
    const field = point && typeof key === 'string' ? propertyOf(point, key) : undefined;
    const isAxis = nameOf(around(node, ast.isJsxOpeningLikeElement)?.tagName).endsWith('Axis');
    if (field && !isAxis && isBare(field)) field.slot.signs.add('number');
  });
}

function passOptions(flow: Flow, attributes: Node, value: Value): void {
  const option = itemOf(value);
  for (const name of ['getOptionLabel', 'getOptionValue'])
    flow.enter(flow.origins.member({ node: attributes, frames: value.frames }, name)?.node, 0, option);
}

function provide(flow: Flow, tagName: Node, value: Value): void {
  const context = ast.isPropertyAccessExpression(tagName) ? tagName.expression : tagName;
  for (const call of ['useContext', 'use'].flatMap(flow.code.callsNamed))
    if (nameOf(call.arguments[0]) === nameOf(context)) flow.at(call, { ...value, frames: [] });
}

/** A library's table, whose `columns` name the fields of its rows. */
export function passColumns(flow: Flow, options: Node, value: Value): void {
  if (!/^(data|dataSource|rows|rowData)$/.test(value.wraps[0] ?? '')) return;
  const member = (name: string) => flow.origins.member({ node: options, frames: value.frames }, name)?.node;
  const columns = member('columns') ?? member('columnDefs');
  const row = columns || member('renderItem') ? itemOf(unwrapped(value)) : undefined;
  flow.enter(member('renderItem'), 0, row);
  if (!columns || !row) return;
  walk(columns, (node) => {
    if (!ast.isPropertyAssignment(node) || !/^(dataIndex|accessor(Key)?|field|dataField)$/.test(nameOf(node))) return;
    const path = constantOf(node.initializer);
    if (typeof path !== 'string') return;
    const cell = atPath(row, path);
    const column = around(node, ast.isObjectLiteralExpression);
    const render = column && flow.origins.member({ node: column, frames: [] }, 'render')?.node;
    if (nameOf(node) === 'dataIndex' && flow.enter(render, 0, cell)) flow.enter(render, 1, row);
  });
}
