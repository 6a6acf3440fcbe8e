import { useEffect, useState, type ReactNode } from 'react';

type Props = Record<string, unknown>;
type Component = (props: Props) => ReactNode;
type Outcome = { output: ReactNode } | { thrown: unknown } | 'waiting' | undefined;

const NEVER = new Promise(() => {});
const wrappers = new WeakSet<object>();

/**
 * Lets a browser render an async server component: it is called once for each set of props, after a first empty
 * render. Suspending at once would lose the promise, since React keeps no state for what has never mounted.
 */
export function asyncComponent(server: (props: Props) => Promise<ReactNode> | ReactNode): Component {
  if (wrappers.has(server)) return server as Component;
  function AsyncComponent(latest: Props): ReactNode {
    const [props, setProps] = useState(latest);
    const [outcome, setOutcome] = useState<Outcome>();
    if (!areEqual(props, latest)) setProps(latest);
    useEffect(() => {
      let isCurrent = true;
      setOutcome((earlier) => earlier ?? 'waiting');
      new Promise<ReactNode>((resolve) => resolve(server(props))).then(
        (output) => isCurrent && setOutcome({ output }),
        (thrown: unknown) => isCurrent && setOutcome({ thrown }),
      );
      return () => void (isCurrent = false);
    }, [props]);
    // The nearest fallback shows until the state changes.
    if (outcome === 'waiting') throw NEVER;
    if (outcome && 'thrown' in outcome) throw outcome.thrown;
    return outcome?.output ?? null;
  }
  wrappers.add(AsyncComponent);
  return Object.assign(AsyncComponent, { displayName: server.name });
}

function areEqual(a: Props, b: Props): boolean {
  return Object.keys({ ...a, ...b }).every((key) => Object.is(a[key], b[key]));
}
