import { installHooks } from './app/hooks.ts';
import { shelterImports } from './host/shelter.ts';

// A story file imports this module first, and its declaration after it.
if (shelterImports()) installHooks();

// What generated files import. Only ScreenOutlet is meant for code written by hand.
export { defineProject, resetSwr } from './app/project.ts';
export { ScreenOutlet } from './app/shell.tsx';
export { DirectScreen } from './app/slots.tsx';
export { runInlineScripts } from './page/scripts.ts';
export { nextApp } from './routers/next-app.tsx';
export { nextPages } from './routers/next-pages.tsx';
export { reactRouterApp } from './routers/react-router-framework.tsx';
export { routeTree } from './routers/tanstack-route-tree.ts';
export { screenStories } from './csf/stories.tsx';
// What an app's modules import once their server code is stripped.
export { nextIntlServer } from './routers/next-intl.tsx';
export { asyncComponent } from './server/async-component.tsx';
export { DocumentBody, DocumentHead, DocumentHtml } from './server/document-tags.tsx';
export {
  serverAction,
  serverCallback,
  serverClient,
  serverExport,
  serverFunction,
  serverResult,
  serverValue,
} from './server/stand-ins.ts';
