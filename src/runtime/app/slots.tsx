import React, { useContext, useSyncExternalStore, type ComponentType, type ReactNode } from 'react';
import { reviveSamples } from '../declare/fields.ts';
import type { Module } from '../declare/spec.ts';
import { shownStory, type Showing } from '../story/showing.ts';
import { withLoggedCallbacks } from '../host/channel.ts';

type Props = Record<string, unknown>;

interface SlotProps {
  routed?: unknown;
  routeProps?: Props;
  /** Something that draws the screen itself, and stands for it. */
  children?: ReactNode;
}

export const ShowingContext = React.createContext<Showing | undefined>(undefined);
const InsideScreen = React.createContext(false);

/** The story around this component, which renders again whenever that changes. */
export function useShowing(): Showing {
  // A root that a package made for the app has no provider of ours.
  const showing = useContext(ShowingContext) ?? shownStory();
  if (!showing) {
    throw new Error(
      'This component shows the screen of a generated story, and there is none.\nUse it only in a shell.',
    );
  }
  useSyncExternalStore(showing.subscribe, showing.version);
  return showing;
}

/** The story's screen in the place of `routed`, the component that the route names. Its fiber marks the screen. */
export function ScreenSlot({ routed, routeProps, children }: SlotProps): ReactNode {
  const showing = useShowing();
  const samples = React.useMemo(() => reviveSamples(showing.spec.sampleProps), [showing]);
  if (showing.screenHeldBack || !showing.isLoaded) return null;
  if (children) return children;
  const props = {
    ...withLoggedCallbacks(samples),
    ...routeProps,
    ...withLoggedCallbacks({ ...showing.fields.props, ...showing.controls }),
  };
  return <InsideScreen.Provider value>{contentOf(showing, routed, props)}</InsideScreen.Provider>;
}

function contentOf({ fields, subject, spec }: Showing, routed: unknown, props: Props): ReactNode {
  if (fields.render) return fields.render(subject.useCase.name, props);
  const component = spec.declaration?.().component ?? routed;
  if (component !== undefined) return React.createElement(component as ComponentType<Props>, props);
  if (spec.declaration) {
    throw new Error(
      `${spec.name} is declared by its address, and this story does not run the app's router.\nName the component: defineScreen(Screen, { url }).`,
    );
  }
  throw new Error(
    `${spec.file} does not export ${spec.name}, and no route led to it.\nExport the component, or give the use case a url that reaches it.`,
  );
}

/** The story's screen with no route around it. */
export function DirectScreen(routeProps: Props): ReactNode {
  const { spec, screenModule, component } = useShowing();
  const path = spec.export?.split('.') ?? ['default'];
  const exported = path.reduce<unknown>((value, key) => (value as Module | undefined)?.[key], screenModule);
  return <ScreenSlot routed={component ?? exported} routeProps={routeProps} />;
}

const REACT_KEYS = new Set(['$$typeof', 'render', 'type', 'compare', 'propTypes', 'defaultProps', 'contextType']);
const inSlots = new WeakMap<object, unknown>();

/** A component that renders the story's screen. It keeps statics such as `getLayout` and `loader`. */
export function slotFor(component: unknown): ComponentType<Props> {
  function Screen(props: Props): ReactNode {
    // A use case's `render` uses the screen itself.
    if (useContext(InsideScreen) || !shownStory()) return React.createElement(component as ComponentType<Props>, props);
    return <ScreenSlot routed={component} routeProps={props} />;
  }
  inSlots.set(Screen, component);
  const statics = Object.entries(component ?? {}).filter(([key]) => !REACT_KEYS.has(key) && !key.startsWith('_'));
  return Object.assign(Screen, Object.fromEntries(statics));
}

/** For a layout that imports the screen, so that no route hands it on. */
export function slotAround(Layout: ComponentType<Props>): ComponentType<Props> {
  return (props) => (
    <ScreenSlot>
      <Layout {...props} />
    </ScreenSlot>
  );
}

export function withoutSlot(component: unknown): unknown {
  return inSlots.get(component as object) ?? component;
}
