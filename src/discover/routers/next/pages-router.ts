import type { RouterAdapter } from '../adapter.ts';
import { pageIn } from '../file-based/page-module.ts';
import { nextFiles, routesOf } from './folders.ts';

const NOT_A_PAGE = /^\/(api(\/|$)|_(app|document|error)(\/index)?$)|\/_middleware$/;

/** Next.js with a `pages` folder. */
export const nextPages: RouterAdapter = {
  kind: 'next-pages',
  isFileBased: true,
  findRoutes(app) {
    const files = nextFiles(app, 'pages');
    const pages = [...files].filter(([name]) => !NOT_A_PAGE.test(name));
    if (pages.length === 0) return undefined;
    const frame = ['/_app', '/_app/index']
      .flatMap((name) => files.get(name) ?? [])
      .map((file) => ({ file, id: '/_app' }));
    app.routeFiles.push(...[...files].flatMap(([name, file]) => (name.startsWith('/api/') ? [] : file)));
    return pages.flatMap(([name, file]) => {
      const component = pageIn(app, file);
      const id = name.replace(/\/index$/, '') || '/';
      const routes = id === '/404' ? [id, '*'] : routesOf(id);
      const chain = [...frame, { file, id, path: id }];
      return component ? routes.map((route) => ({ route, component, chain, loaders: [file] })) : [];
    });
  },
};
