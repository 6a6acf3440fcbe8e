import { shelterImports } from './shelter.ts';

// A story file imports this module first, and the app's after it.
shelterImports();

// What generated files import. Only ScreenOutlet is meant for code written by hand.
export { defineProject, resetSwr, shellOf } from './project.ts';
export { reactRouterFor } from './routers/react-router.tsx';
export { tanStackRouterFor, tanStackRouteTree } from './routers/tanstack-router.tsx';
export { ScreenOutlet } from './stage-view.tsx';
export { screenStories } from './stories.tsx';
export { nextApp } from './routers/next-app.tsx';
export { nextPages } from './routers/next-pages.tsx';
export { reactRouterApp } from './routers/react-router-framework.tsx';
// What an app's modules import once their server code is stripped.
export { DocumentBody, DocumentHead, DocumentHtml } from './page/document-tags.tsx';
export { asyncComponent } from './server/async-component.tsx';
export { serverAction, serverExport, serverValue } from './server/stand-ins.ts';
