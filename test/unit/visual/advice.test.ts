import { expect, it } from 'vitest';
import { adviceFor } from '../../../src/visual/advice.ts';
import { judge } from '../../../src/visual/verdict.ts';

it.each([
  ['No QueryClient set, use QueryClientProvider to set one', 'needs a QueryClientProvider'],
  ['useNavigate() may be used only in the context of a <Router> component.', 'needs a router'],
  ['useLoaderData must be used within a data router.', 'needs a data router'],
  ['You cannot render a <Router> inside another <Router>.', 'two routers'],
  ["Cannot destructure property 'store' of 'e(...)' as it is null.", 'react-redux'],
  ["Cannot read properties of undefined (reading 'palette')", 'ThemeProvider'],
  ['[React Intl] Could not find required `intl` object.', 'IntlProvider'],
  ['An error occurred! See https://go.apollo.dev/c/err#1', 'ApolloProvider'],
  ["Cannot read properties of undefined (reading 'helmetInstances')", 'HelmetProvider'],
  ['useSidebar must be used within a SidebarProvider.', 'needs <SidebarProvider> around it'],
  ['`Tab` must be used within `Tabs`', 'needs <Tabs> around it'],
  ['@clerk/react: Missing publishableKey.', 'Clerk key'],
  ['VITE_MAP_TOKEN is not set', 'variable VITE_MAP_TOKEN'],
  ['supabaseUrl is required.', 'environment variable or a key'],
  ['Minified React error #130; visit', 'compare its import with its export'],
  ['process is not defined', 'meant for Node'],
  ['Failed to fetch dynamically imported module: /a.js', 'code did not load'],
  ['Failed to fetch', '`network`'],
  ["Cannot read properties of undefined (reading 'map')", 'a value that is not there'],
  ['Something else', 'storybook dev'],
])('advises on "%s"', (message, advice) => {
  expect(adviceFor(message)).toContain(advice);
});

const unanswered = [{ method: 'GET', url: '/api/me', outcome: 'unanswered', snippet: "'GET /api/me': {}" }];

it.each([
  ['a use case that loads for ever on purpose', { loadsForEver: true, blank: true }, {}, 'fine'],
  ['the same on an empty page', { loadsForEver: true, blank: true }, { content: { visible: false } }, 'blank'],
  ['an unanswered request behind real content', { requests: unanswered }, {}, 'fine'],
  ['an unanswered request that keeps the screen away', { requests: unanswered, screenMounted: false }, {}, 'loading'],
  ['a wait that ran out', { waitingFor: ['fonts'] }, {}, 'loading'],
  ['an uncaught error behind real content', {}, { uncaught: ['Oops'] }, 'fine'],
  ['an uncaught error and no screen', { screenMounted: false }, { uncaught: ['Oops'] }, 'crashed'],
  ['a play function that fails after a redirect', { redirectedTo: '/' }, { thrown: { during: 'play' } }, 'redirected'],
  ['a page that died', {}, { pageLost: 'Target crashed' }, 'crashed'],
])('judges %s', (_, facts, seen, status) => {
  const report = { screenMounted: true, blank: false, waitingFor: [], requests: [], ...facts };
  expect(judge({ report, content: { visible: true, busy: false, text: '' }, ...seen }).status).toBe(status);
});
