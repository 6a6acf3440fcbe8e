import { STYLES } from '../page/styles.ts';
import { FRAME_MODULE, PAGE_MODULE } from './modules.ts';

export interface Document {
  /** The module that it runs. */
  module: string;
  html(scriptUrl: string): string;
}

/** By file name. The frame has the name of Storybook's, by which the runtime finds public files under a sub-path. */
export const DOCUMENTS: Record<string, Document> = {
  'index.html': { module: PAGE_MODULE, html: (url) => html(`<style>${STYLES}</style>`, url) },
  'iframe.html': { module: FRAME_MODULE, html: (url) => html('', url) },
};

function html(head: string, scriptUrl: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover" />
    <meta name="robots" content="noindex" />
    <link rel="icon" href="data:," />
    <title>Screens</title>
    ${head}
    <script type="module" src="${scriptUrl}"></script>
  </head>
  <body></body>
</html>
`;
}
