// What generated files import. Only ScreenOutlet is meant for code written by hand.
export { defineProject, resetSwr, shellOf } from './project.ts';
export { reactRouterFor } from './routers/react-router.tsx';
export { tanStackRouterFor, tanStackRouteTree } from './routers/tanstack-router.tsx';
export { ScreenOutlet } from './stage-view.tsx';
export { screenStories } from './stories.tsx';
