import type { Page } from 'playwright-core';

/** The fields of React's fibers that are read here. They are the same in React 17, 18 and 19. */
export interface Fiber {
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  stateNode: unknown;
  memoizedProps: unknown;
}

/** Runs in the page. The fibers of all its React trees, each before its children. */
export function listFibers(): Fiber[] {
  const stack = [...document.querySelectorAll('*')].flatMap((element) => {
    const key = Object.keys(element).find((name) => name.startsWith('__reactContainer$'));
    const root = key && (Reflect.get(element, key) as { stateNode: { current: Fiber } } | null);
    return root ? [root.stateNode.current] : [];
  });
  const found: Fiber[] = [];
  for (let fiber = stack.pop(); fiber; fiber = stack.pop()) {
    found.push(fiber);
    if (fiber.sibling) stack.push(fiber.sibling);
    if (fiber.child) stack.push(fiber.child);
  }
  return found;
}

/** Runs `read` in the page. A function that is sent there can import nothing, so it is handed the fibers. */
export function readTree<Argument, Result>(
  page: Page,
  read: (fibers: Fiber[], argument: Argument) => Result | Promise<Result>,
  argument: Argument,
): Promise<Result> {
  return page.evaluate<Result>(`(${read})((${listFibers})(), ${JSON.stringify(argument)})`);
}
