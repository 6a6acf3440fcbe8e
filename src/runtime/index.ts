import { shelterImports } from './conditions/shelter.ts';

// A story file imports this module first, and the app's after it.
shelterImports();

// What generated files import. Only ScreenOutlet is meant for code written by hand.
export { defineProject, resetSwr, shellOf } from './project.ts';
export { reactRouterFor } from './routers/react-router.tsx';
export { tanStackRouterFor, tanStackRouteTree } from './routers/tanstack-router.tsx';
export { ScreenOutlet } from './stage-view.tsx';
export { screenStories } from './stories.tsx';
