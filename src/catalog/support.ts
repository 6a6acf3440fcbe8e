/** Why an app's stories will not run. */
export interface Unsupported {
  /** The dependency that tells. */
  dependency: string;
  /** The cause, then on a new line what can be done. */
  message: string;
  /** Screens that use nothing of the framework do run. */
  isPartly: boolean;
}

const NATIVE = { 'expo-router': 'Expo Router', expo: 'Expo', 'react-native': 'React Native' };
const OTHER_VIEWS = { '@angular/core': 'Angular', vue: 'Vue', svelte: 'Svelte', 'solid-js': 'Solid', preact: 'Preact' };
/** They generate the app's entry, and modules that screens import, in a build of their own. */
const OWN_BUILDS = {
  '@umijs/max': 'umi',
  umi: 'umi',
  gatsby: 'Gatsby',
  astro: 'Astro',
  '@docusaurus/core': 'Docusaurus',
  '@redwoodjs/web': 'RedwoodJS',
  '@tarojs/taro': 'Taro',
  '@modern-js/runtime': 'Modern.js',
  vike: 'Vike',
  waku: 'Waku',
};
const WEB_BUILDS = ['vite', 'webpack', 'react-scripts', '@rsbuild/core', 'parcel', '@storybook/react-native-web-vite'];

/** Undefined for an app that is supported. `hasPage`: it has an index.html, so those tools build something else. */
export function unsupportedApp(dependencies: ReadonlySet<string>, hasPage: boolean): Unsupported | undefined {
  const find = (tools: Record<string, string>) => Object.entries(tools).find(([name]) => dependencies.has(name));
  const has = (name: string) => dependencies.has(name);
  if (has('react-dom') && (hasPage || has('next'))) return undefined;
  const native = has('react-dom') && WEB_BUILDS.some(has) && !has('expo-router') ? undefined : find(NATIVE);
  const other = has('react') ? undefined : find(OTHER_VIEWS);
  const [dependency, tool] = native ?? other ?? find(OWN_BUILDS) ?? [];
  if (dependency === undefined) return undefined;
  const message = native
    ? `${tool} is not supported: stories run in a browser, with react-dom and a web bundler.\nIf the project also has a web app, name that folder.`
    : other
      ? `${tool} is not supported: screens have to be React components.\nIf the project also has a React app, name that folder.`
      : `${tool} starts the app in a build of its own, which stories cannot run. They show each screen without the app's layouts and providers, and fail where it imports what ${tool} generates.\nGive those imports stand-ins with an alias in viteFinal, and put the providers in a \`shell\`.`;
  return { dependency, message, isPartly: !native && !other };
}
