/** What a production build of React says in place of a message. Version 18 has another address than 19. */
const MINIFIED = /Minified React error #(\d+); visit (\S+)(?: for the full message[^.\n]*\.)?/g;

const HOOK_ORDER = 'Look for a hook inside a condition, or after an early return.';
const NOT_HYDRATED = "The page's HTML is not what React rendered while hydrating it.";

/** The errors that an app's own code can cause, by number. Each `%s` takes the next argument. React never reuses a number. */
const MEANINGS: Record<string, string> = {
  31: 'An object was rendered as a child (found: %s). React takes only text, elements and arrays of them.',
  60: 'An element has both children and dangerouslySetInnerHTML.',
  61: 'dangerouslySetInnerHTML was given something other than { __html }.',
  62: 'A style prop is not an object.',
  130: 'Element type is invalid: React got %s in place of a component.',
  137: '<%s> was given children, and cannot have any.',
  143: 'A component that takes exactly one element as its child got something else.',
  185: 'Maximum update depth exceeded: an effect or a lifecycle method sets state each time it runs.',
  200: 'The container of a portal or a root is not a DOM element.',
  231: 'The %s prop must be a function, and its type is %s.',
  267: 'cloneElement got %s in place of an element.',
  284: 'A ref is neither a function nor a ref object.',
  290: 'A ref is the string "%s", where React wants a function or a ref object.',
  299: 'The container of a portal or a root is not a DOM element.',
  300: `A component called fewer hooks than in its last render. ${HOOK_ORDER}`,
  301: 'Too many re-renders: a component sets state while it renders.',
  306: 'Element type is invalid: a lazy import gave %s in place of a component.',
  310: `A component called more hooks than in its last render. ${HOOK_ORDER}`,
  311: `A component called its hooks in another order than in its last render. ${HOOK_ORDER}`,
  321: 'Invalid hook call: a hook ran while no component was rendering.',
  418: NOT_HYDRATED,
  423: NOT_HYDRATED,
  425: NOT_HYDRATED,
  426: 'A component suspended during an urgent update, with no Suspense boundary above it.',
  438: 'use() got %s, which is neither a promise nor a context.',
  482: 'An async Client Component was rendered, and only a server can render one.',
  525: 'An element comes from an older copy of React than the one that renders it.',
  527: 'react is at version %s and react-dom at %s, and they must be the same.',
};

/** `text` with each of React's numbered errors put into words. */
export function explainReactErrors(text: string): string {
  return text.replace(MINIFIED, (_, number: string, address: string) => {
    const values = new URLSearchParams(address.split('?')[1]).getAll('args[]');
    const meaning = MEANINGS[number]?.replace(/%s/g, () => values.shift() ?? 'something else');
    return meaning ?? `React threw its error ${number}, which "storybook dev" and ${address} spell out.`;
  });
}
