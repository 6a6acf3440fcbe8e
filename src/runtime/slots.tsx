import React, { createContext, useContext, type ComponentType, type ReactNode } from 'react';
import { withLoggedCallbacks } from './channel.ts';
import { reviveSamples } from './fields.ts';
import type { Module } from './spec.ts';
import type { Stage } from './stage.ts';

type Props = Record<string, unknown>;

export interface StageContextValue {
  stage: Stage;
  /** What the user changed in Controls. */
  controls: Props;
  /** Changes whenever the stage does. */
  version: number;
}

export const StageContext = createContext<StageContextValue | undefined>(undefined);

export function useStage(): StageContextValue {
  const value = useContext(StageContext);
  if (value) return value;
  throw new Error('This component shows the screen of a generated story, and there is none.\nUse it only in a shell.');
}

/** The story's screen in the place of `routed`, the component that the route names. Its fiber marks the screen. */
export function ScreenSlot({ routed, routeProps }: { routed: unknown; routeProps?: Props }): ReactNode {
  const { stage, controls } = useStage();
  const samples = React.useMemo(() => reviveSamples(stage.spec.sampleProps), [stage]);
  if (stage.screenHeldBack) return null;
  const props = {
    ...withLoggedCallbacks(samples),
    ...routeProps,
    ...withLoggedCallbacks({ ...stage.fields.props, ...controls }),
  };
  if (stage.fields.render) return stage.fields.render(stage.subject.useCase.name, props);
  const component = stage.spec.declaration?.().component ?? routed;
  if (component === undefined) {
    throw new Error(
      `${stage.spec.file} does not export ${stage.spec.name}, and no route led to it.\nExport the component, or give the use case a url that reaches it.`,
    );
  }
  return React.createElement(component as ComponentType<Props>, props);
}

/** The story's screen with no route around it. */
export function DirectScreen(routeProps: Props): ReactNode {
  const { stage } = useStage();
  const path = stage.spec.export?.split('.') ?? ['default'];
  const routed = path.reduce<unknown>((value, key) => (value as Module | undefined)?.[key], stage.screenModule);
  return <ScreenSlot routed={routed} routeProps={routeProps} />;
}

const REACT_KEYS = new Set(['$$typeof', 'render', 'type', 'compare', 'propTypes', 'defaultProps', 'contextType']);

/** A component that renders the story's screen. It keeps statics such as `getLayout` and `loader`. */
export function slotFor(component: unknown): ComponentType<Props> {
  const Screen = (props: Props): ReactNode => <ScreenSlot routed={component} routeProps={props} />;
  const statics = Object.entries(component ?? {}).filter(([key]) => !REACT_KEYS.has(key) && !key.startsWith('_'));
  return Object.assign(Screen, Object.fromEntries(statics));
}

export function moduleWithSlot(module: Module, exportPath: string | null): Module {
  const [name = 'default', ...members] = exportPath?.split('.') ?? [];
  const replaced = withSlotAt(module[name], members);
  // A component is often exported twice: by name and as the default.
  const entries = Object.entries(module).map(([key, value]) => [key, value === module[name] ? replaced : value]);
  return Object.fromEntries(entries);
}

function withSlotAt(value: unknown, [member, ...rest]: string[]): unknown {
  if (member === undefined) return slotFor(value);
  const inner = withSlotAt((value as Module)[member], rest);
  return new Proxy(value as Module, { get: (target, key) => (key === member ? inner : Reflect.get(target, key)) });
}

/** Any export of another screen's file: a component that draws nothing, whose members and results are the same. */
const placeholder: unknown = new Proxy(
  function OtherScreen(): null {
    return null;
  },
  {
    get: (target, key) => (typeof key === 'string' && /^[A-Z]/.test(key) ? placeholder : Reflect.get(target, key)),
  },
);

export function placeholderModule(): Module {
  return new Proxy({ default: placeholder }, { get: (_, key) => (key === 'then' ? undefined : placeholder) });
}

/**
 * A promise whose `then` calls back at once. `React.lazy` then has no need to suspend, which would show the
 * fallback and keep it for React's minimum of 300 ms.
 */
export function resolvedNow<Value>(value: Value): Promise<Value> {
  const then = (onResolved?: (value: Value) => unknown): unknown => {
    try {
      const result = onResolved ? onResolved(value) : value;
      return result instanceof Promise ? result : resolvedNow(result);
    } catch (error) {
      return Promise.reject(error);
    }
  };
  // oxlint-disable-next-line unicorn/no-thenable -- being a thenable is its purpose
  return Object.assign(Promise.resolve(value), { then });
}
