import type { JSXOpeningElement } from 'oxc-parser';
import type { SourceFile } from '../../source/source-file.ts';
import { walk } from '../../source/walk.ts';

/** What `_document` says in constants, as an index.html would. The file itself runs only on the server. */
export function nextDocument({ program, text }: SourceFile): string {
  const tags: [string, string][] = [];
  walk(program, (node) => {
    if (node.type === 'JSXOpeningElement') tags.push([text.slice(node.name.start, node.name.end), attributesOf(node)]);
  });
  const all = (name: string): string[] => tags.filter(([tag]) => tag === name).map(([, attributes]) => attributes);
  const links = all('link').filter((attributes) => attributes.includes(' href='));
  const containers = all('div').filter((attributes) => attributes.includes(' id='));
  return [
    `<html${all('Html')[0] ?? ''}><head>${links.map((attributes) => `<link${attributes}>`).join('')}</head>`,
    `<body${all('body')[0] ?? ''}>${containers.map((attributes) => `<div${attributes}></div>`).join('')}</body></html>`,
  ].join('');
}

function attributesOf({ attributes }: JSXOpeningElement): string {
  const written = attributes.map((attribute) => {
    if (attribute.type !== 'JSXAttribute' || attribute.name.type !== 'JSXIdentifier') return '';
    const value = attribute.value?.type === 'JSXExpressionContainer' ? attribute.value.expression : attribute.value;
    if (value?.type !== 'Literal' || typeof value.value !== 'string') return '';
    return ` ${attribute.name.name.replace(/^className$/, 'class')}="${value.value.replaceAll('"', '&quot;')}"`;
  });
  return written.join('');
}
