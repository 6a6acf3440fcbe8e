// What the Vite plugin's generated modules import.
export { showInFrame } from './frame/show.ts';
export { createLibrary } from './library.ts';
export { startPage } from './page/start.tsx';
