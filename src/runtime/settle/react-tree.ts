import type { Showing } from '../story/showing.ts';

/**
 * React has no public way to ask whether a tree is suspended or which boundary holds an error, so this reads its
 * fibers. These fields are the same in React 17, 18 and 19, and React's own DevTools depend on them.
 */
export interface Fiber {
  tag: number;
  type: unknown;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  stateNode: unknown;
  memoizedState: unknown;
}

const CLASS_COMPONENT = 1;
const SUSPENSE = 13;
const ERROR_FLAGS = ['error', 'hasError', 'didCatch', 'caught', 'err'];

interface ReactRoot {
  current: Fiber;
  pendingLanes: number;
  suspendedLanes: number;
}

function rootAbove(element: Element | null, key: string): ReactRoot[] {
  let fiber = Object.entries(element ?? {}).find(([name]) => name.startsWith(key))?.[1] as Fiber | null | undefined;
  while (fiber?.return) fiber = fiber.return;
  return fiber?.stateNode ? [fiber.stateNode as ReactRoot] : [];
}

/** The app's own roots, also one that a package made for it. */
function appRoots({ containers, page }: Showing): ReactRoot[] {
  return [...new Set([...containers, ...page.children])].flatMap((element) => rootAbove(element, '__reactContainer$'));
}

/** The roots that hold the app: its own, and Storybook's where we did the mounting. */
export function reactRootsOf(showing: Showing): ReactRoot[] {
  const storybooks = showing.element === null ? [] : rootAbove(showing.page.parentElement, '__reactFiber$');
  return [...appRoots(showing), ...storybooks];
}

export function hasRendered(showing: Showing): boolean {
  return showing.element !== null || appRoots(showing).some(({ current }) => current.child !== null);
}

export function fibersUnder(parent: Fiber | undefined): Fiber[] {
  const found: Fiber[] = [];
  const stack = parent?.child ? [parent.child] : [];
  for (let fiber = stack.pop(); fiber; fiber = stack.pop()) {
    found.push(fiber);
    if (fiber.sibling) stack.push(fiber.sibling);
    if (fiber.child) stack.push(fiber.child);
  }
  return found;
}

export function showsFallback(fiber: Fiber): boolean {
  return fiber.tag === SUSPENSE && fiber.memoizedState !== null;
}

/** What an error boundary holds: the error, or `true` if it keeps only a flag. Undefined for any other fiber. */
export function caughtBy(fiber: Fiber): unknown {
  if (fiber.tag !== CLASS_COMPONENT) return undefined;
  const type = fiber.type as { getDerivedStateFromError?: unknown; prototype: { componentDidCatch?: unknown } };
  if (!type.getDerivedStateFromError && !type.prototype.componentDidCatch) return undefined;
  const state = (fiber.memoizedState ?? {}) as Record<string, unknown>;
  const held = Object.values(state).find((value) => value instanceof Error);
  return held ?? ERROR_FLAGS.map((flag) => state[flag]).find(Boolean);
}
