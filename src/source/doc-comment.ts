import type { Node } from 'oxc-parser';
import type { Site } from './evaluate/values.ts';
import { memo } from './memo.ts';
import { ancestorsOf } from './walk.ts';

const HEADS =
  /^(Export\w+|VariableDecla\w+|Property|CallExpression|AssignmentExpression|ExpressionStatement|TS\w+Expression)$/;

const docsByNode = new WeakMap<Node, string | undefined>();

/** The text of the doc comment above a node, or above the declaration or property that it is the value of. */
export function docCommentOf(site: Site): string | undefined {
  return memo(docsByNode, site.node, () => findDoc(site));
}

function findDoc({ file, node }: Site): string | undefined {
  const docs = file.comments.filter(
    ({ type, value, end }) => type === 'Block' && value.startsWith('*') && end <= node.start,
  );
  if (docs.length === 0) return undefined;
  const above = ancestorsOf(file.program, node).reverse();
  const heads = above.slice(
    0,
    above.findIndex(({ type }) => !HEADS.test(type)),
  );
  for (const { start } of [node, ...heads]) {
    const doc = docs.findLast(({ end }) => end <= start);
    if (!doc || !/^(\s|\/\/.*\n)*$/.test(file.text.slice(doc.end, start).replaceAll('\r', ''))) continue;
    const lines = doc.value.split(/\r\n?|\n/).map((line) => line.replace(/^\s*\*+ ?/, '').trimEnd());
    return (
      lines
        .join('\n')
        .split(/^\s*@\w/m)[0]
        ?.trim() || undefined
    );
  }
  return undefined;
}
