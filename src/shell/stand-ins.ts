import { quote } from '../catalog/code.ts';
import { RUNTIME_PACKAGE } from '../catalog/model.ts';
import type { Import } from './module-scope.ts';
import type { Output } from './output.ts';
import { familyOf, isWrappedRouter, type RouterFamily } from './router-imports.ts';

const FAMILIES = {
  'react-router': { factory: 'reactRouterFor', namespace: 'ReactRouter' },
  tanstack: { factory: 'tanStackRouterFor', namespace: 'TanStackRouter' },
};

/** The lines at the top of a derived shell that swap the app's router for one in memory. */
export class StandIns {
  #output: Output;
  #story: string;
  #fields = new Map<RouterFamily, string[]>();
  #lines: (() => string)[] = [];
  /** `react-router-dom` has all that `react-router` has, and the app may not have installed both. */
  reactRouterPackage = 'react-router';

  constructor(output: Output, story: string) {
    this.#output = output;
    this.#story = story;
  }

  router(entry: Import, local: string): string {
    const family = familyOf(entry.specifier) ?? 'react-router';
    if (entry.specifier === 'react-router-dom') this.reactRouterPackage = entry.specifier;
    const name = isWrappedRouter(entry) ? 'Router' : entry.name;
    return this.#output.name(`stand-in ${family} ${name} ${local}`, local, (own) => {
      const field = own === name ? own : `${name}: ${own}`;
      if (name === '*')
        this.#lines.push(() => `const ${own} = { ...${this.#library(family)}, ...${this.#call(family)} };`);
      else this.#fields.set(family, [...(this.#fields.get(family) ?? []), field]);
    });
  }

  routeTree(local: string, rootSpecifier: string): string {
    return this.#output.name('stand-in routeTree', local, (own) => {
      const build = this.#output.addImport(RUNTIME_PACKAGE, 'tanStackRouteTree', 'tanStackRouteTree');
      const root = `() => import(${quote(rootSpecifier)})`;
      this.#lines.push(() => `const ${own} = await ${build}(${this.#story}, ${this.#library('tanstack')}, ${root});`);
    });
  }

  print(): string {
    const routers = [...this.#fields].map(
      ([family, fields]) => `const { ${fields.join(', ')} } = ${this.#call(family)};`,
    );
    return [...routers, ...this.#lines.map((line) => line())].join('\n');
  }

  #library(family: RouterFamily): string {
    const specifier = family === 'tanstack' ? '@tanstack/react-router' : this.reactRouterPackage;
    return this.#output.addImport(specifier, '*', FAMILIES[family].namespace);
  }

  #call(family: RouterFamily): string {
    const { factory } = FAMILIES[family];
    return `${this.#output.addImport(RUNTIME_PACKAGE, factory, factory)}(${this.#story}, ${this.#library(family)})`;
  }
}
