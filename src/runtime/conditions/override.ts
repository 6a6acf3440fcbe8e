export type Undo = () => void;

/**
 * Puts a property in place of the browser's, and returns the function that undoes it. Overrides of one property must
 * be undone last first.
 */
export function override(target: object, name: string, descriptor: PropertyDescriptor): Undo {
  const original = Object.getOwnPropertyDescriptor(target, name);
  const writable = 'value' in descriptor ? { writable: true } : {};
  Object.defineProperty(target, name, { configurable: true, ...writable, ...descriptor });
  return () => {
    if (original) Object.defineProperty(target, name, original);
    else Reflect.deleteProperty(target, name);
  };
}

/** One clean-up for many. They run last first, and only once. */
export function undoAll(steps: Undo[]): Undo {
  return () => {
    for (const undo of steps.splice(0).toReversed()) undo();
  };
}
