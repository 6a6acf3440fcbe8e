const EDIT_SHELL = 'add it to the shell (the `shell` option in screen-factory.config.ts)';

const needs = (provider: string): string => `The screen needs ${provider}: ${EDIT_SHELL}.`;

/** The first row that fits wins, so libraries come before the general wordings. */
const KNOWN_ERRORS: [RegExp, string | ((match: RegExpMatchArray) => string)][] = [
  [
    /has no loaderData|called notFound\(\)/,
    'Declare the screen in a file beside it, such as Page.screen.tsx, with defineScreen.',
  ],
  [
    /\w\$\d+ is not defined/,
    'The bundler left out a name that it had given, which is no fault of the use case. Update Vite, to 8.3.8 or later if it is 8.',
  ],
  [/No QueryClient set/i, needs('a QueryClientProvider')],
  [
    /cannot render a <Router> inside another/i,
    'There are two routers. Each story brings its own: remove the router decorator from .storybook/preview, or the router from your shell.',
  ],
  [/must be used within a data router/i, needs('a data router (createMemoryRouter and RouterProvider)')],
  [
    /context of a <Router>|outside a <Router>|inside a <RouterProvider>|property '(basename|future)' of|reading '(__store|history)'/i,
    `The screen needs a router. List it in the app's route table, or ${EDIT_SHELL}.`,
  ],
  [
    /app router to be mounted|NextRouter was not mounted/i,
    "The screen needs Next's router: use @storybook/nextjs-vite as the framework in .storybook/main.ts.",
  ],
  [/react-redux context|Could not find "store"|property 'store' of/i, needs("react-redux's <Provider store={…}>")],
  [/ApolloProvider|Could not find "client"|go\.apollo\.dev/i, needs('an ApolloProvider')],
  [/No client has been specified using urql/i, needs("urql's <Provider>")],
  [/<RecoilRoot>/, needs('a RecoilRoot')],
  [/NextIntlClientProvider|No intl context found/i, needs('a NextIntlClientProvider')],
  [/required `intl` object|<IntlProvider>/i, needs('an IntlProvider')],
  [/i18next instance|I18nProvider/i, needs('its translation provider')],
  [/helmetInstances|HelmetProvider/i, needs('a HelmetProvider')],
  [/date and time pickers localization context/i, needs('a LocalizationProvider')],
  [/Expected drag drop context/i, needs('a DndProvider')],
  [
    /publishable ?key|ClerkProvider/i,
    "The screen needs a Clerk key: set the app's publishable key in .env, or leave the screen out with `exclude`.",
  ],
  [
    /\b((?:VITE|NEXT_PUBLIC|REACT_APP|STORYBOOK)_[A-Z\d_]+)/,
    ([, name]) => `The app needs the environment variable ${name}: set it in .env (a made-up value often does).`,
  ],
  [
    /invalid env|env(ironment)? var|(api[ _-]?key|supabase(Url|Key)|client[ _-]?id)\b.*\b(required|missing)|(missing|invalid)\b.*\bapi[ _-]?key/is,
    'The app needs an environment variable or a key: copy .env.example to .env, or set it there (a made-up value often does).',
  ],
  [
    /(?:within|inside|wrap(?:ped)?|under|outside|without|missing|forgot).{0,60}?\b([A-Z]\w*Provider|\w+Context\.Provider)\b/s,
    ([, name]) => needs(`<${name}> around it`),
  ],
  [/\b([A-Z]\w*Provider)\b.{0,20}(?:not found|missing|required)/, ([, name]) => needs(`<${name}> around it`)],
  [
    /(?:used|called|rendered) (?:within|inside)(?: of)? (?:an? |the )?[<`'"]*([\w.]*\w)/i,
    ([, name]) => needs(`<${name}> around it`),
  ],
  [/reading '(palette|breakpoints|spacing|typography|colors|shadows|vars)'|theme\.\w+ is/i, needs('a ThemeProvider')],
  [/\buseContext\(\.\.\.\)|Context\b.*\b(undefined|null)/, needs('a context provider that is missing')],
  [
    /Invalid hook call|React error #321|null \(reading 'use[A-Z]/,
    "A hook ran outside a component, or two copies of React are loaded: add react and react-dom to Vite's resolve.dedupe.",
  ],
  [
    /Element type is invalid|React error #(130|306)\b/,
    'A component is undefined: compare its import with its export (default or named).',
  ],
  [
    /Maximum update depth|Too many re-renders|React error #(185|301)\b/,
    'The screen sets state in a loop. A prop that is a new object on each render is a common cause.',
  ],
  [
    /An object was rendered as a child|Objects are not valid as a React child/,
    'A value that the screen shows as text is an object: compare its `props`, `network` or `loaderData` with what it expects.',
  ],
  [
    /async Client Component|React error #482\b/,
    'An async component was rendered as it is. Declare it at the top of its file, under a name with a capital.',
  ],
  [
    /externalized for browser|\b(process|require|Buffer|global|__dirname) is not defined/,
    "Code meant for Node reached the browser: keep it out of the screen's imports, or give it a stand-in with an alias in viteFinal.",
  ],
  [
    /dynamically imported module|Loading chunk|Unable to preload|does not provide an export/i,
    "The screen's code did not load. Look for a wrong import in it, or in the output of storybook build.",
  ],
  [
    /Failed to fetch|Network ?Error|status code \d{3}|is not valid JSON|Unexpected end of JSON/i,
    'A request failed: answer it with `network` in the use case, or run "screen-factory record".',
  ],
  [
    /Cannot read propert|Cannot destructure|is not (a function|iterable)|of (undefined|null)/,
    'The screen reads a value that is not there. Supply it in defineScreen, as `props`, `loaderData`, `state`, `storage` or `network`; if it comes from a context, add the provider to the shell.',
  ],
];

const KNOWN_BUILD_ERRORS: [RegExp, string][] = [
  [
    /IncompatiblePostCssConfig|SB_FRAMEWORK_NEXTJS_0003|Invalid PostCSS Plugin/,
    'The PostCSS config lists its plugins by name, which only Next.js reads. "screen-factory init" writes them as an object.',
  ],
  [
    /Failed to fetch.{0,80}Google\W+Fonts/s,
    'next/font gets its fonts from Google during the build. With no network, name a file of answers in NEXT_FONT_GOOGLE_MOCKED_RESPONSES.',
  ],
  [
    /is not exported by\W+__vite-browser-external|Can't resolve '(fs|net|tls|child_process)'|Reading from "node:/,
    "A screen imports code that needs Node. Mark that module with import 'server-only', or name it *.server.ts.",
  ],
  [
    /failed to resolve import|Could not resolve|Can't resolve/i,
    "An import leads nowhere. Install that package; or, if a tool of the app generates the file, run the app's own build once.",
  ],
  [/heap out of memory/, 'Give Node more memory: NODE_OPTIONS=--max-old-space-size=8192'],
];

/** The next step for the output of a failed build, if its cause is a known one. */
export function adviceForBuild(log: string): string | undefined {
  return KNOWN_BUILD_ERRORS.find(([pattern]) => pattern.test(log))?.[1];
}

/** The next step for an error that a screen threw. */
export function adviceFor(message: string): string {
  for (const [pattern, advice] of KNOWN_ERRORS) {
    const match = message.match(pattern);
    if (match) return typeof advice === 'string' ? advice : advice(match);
  }
  return 'Open the story in "storybook dev" for a readable stack, then give the use case what the screen expects.';
}
