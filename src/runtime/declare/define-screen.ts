// This imports no code. A chunk that it shared with the runtime would change with an app's first declaration,
// and so retake every story.
import type { JSXElementConstructor, ReactNode } from 'react';
import type { Conditions, UseCaseFields } from './use-case.ts';

/** Any component: `never` is the props type that every component accepts. */
export type ScreenComponent = JSXElementConstructor<never>;

/** TypeScript first checks a call with an inline `memo(...)` left out, so a component not yet known takes any props. */
type PropsOf<Component> =
  Component extends JSXElementConstructor<infer Props>
    ? unknown extends Props
      ? Record<string, never>
      : Props
    : Record<string, unknown>;

/** `Omit`, for each member of a union. */
type Without<Props, Key extends PropertyKey> = Props extends unknown ? Omit<Props, Key> : never;

/** What a use case has to give: the props that the screen does not share, or a `render` of its own. */
type UseCaseOf<Props, SharedKey extends keyof Props> = UseCaseFields<Props> &
  (
    | (Record<never, never> extends Without<Props, SharedKey>
        ? { props?: Partial<Props> }
        : { props: Without<Props, SharedKey> & Partial<Props> })
    | { props?: Partial<Props>; render: NonNullable<UseCaseFields<Props>['render']> }
  );

interface ScreenFields<Props, Name extends string> extends UseCaseFields<Props, Name> {
  /** Pins the first half of the story ids, which otherwise follows the route, or the name and file. */
  id?: string;
  /** Pins the place in Storybook's sidebar, such as `Screens/Payments/Checkout`. */
  title?: string;
  /** Adds `Loading`, `Server error` and `Offline` if the screen fetches. Overrides the config. */
  freeUseCases?: boolean;
}

/** With `render`, the screen builds itself and no prop is required. */
interface BuiltScreen<Props, Name extends string> extends ScreenFields<Props, Name> {
  render: (useCase: Name, props: Props) => ReactNode;
  props?: Partial<Props>;
  useCases?: readonly Name[] | Record<Name, UseCaseFields<Props> & { props?: Partial<Props> }>;
}

type PropsScreen<Props, SharedKey extends keyof Props, Name extends string> = ScreenFields<Props, Name> & {
  render?: undefined;
  props?: { [Key in SharedKey]: Props[Key] };
} & (Record<never, never> extends Without<Props, SharedKey>
    ? { useCases?: readonly Name[] | Record<Name, UseCaseOf<Props, NoInfer<SharedKey>>> }
    : { useCases: Record<Name, UseCaseOf<Props, NoInfer<SharedKey>>> });

type AddressFields<Fields> = Omit<Fields, 'render'> & { props?: never; render?: never };

/** With no component there are no props to give. */
interface AddressScreen<Name extends string> extends AddressFields<ScreenFields<object, Name>> {
  url: string;
  useCases?: readonly Name[] | Record<Name, AddressFields<UseCaseFields<object>>>;
}

/** A use case with its prop types forgotten. */
export interface UseCaseDefinition extends Omit<UseCaseFields<Record<string, unknown>>, 'render'> {
  props?: Record<string, unknown>;
  render?(useCase: string, props: Record<string, unknown>): ReactNode;
}

/**
 * What `defineScreen` returns. It names no prop types, so any screens fit one collection.
 *
 * @example const all: ScreenDefinition[] = [checkout, profile];
 */
export interface ScreenDefinition<Name extends string = string> {
  /** Absent when an address alone declares the screen. */
  component?: ScreenComponent;
  shared: UseCaseDefinition;
  useCases: ReadonlyMap<Name, UseCaseDefinition>;
}

/**
 * Declares the screen that the app shows at an address, under any router. Export the result.
 *
 * @example export default defineScreen({ url: '/reports/7', title: 'Reports/Yearly' });
 */
export function defineScreen<const Name extends string = 'Default'>(
  options: AddressScreen<Name>,
): ScreenDefinition<Name>;
/**
 * Declares a screen's use cases; each becomes a story. Export the result.
 *
 * @example
 * export default defineScreen(Checkout, {
 *   props: { currency: 'EUR' },
 *   useCases: { 'Empty cart': { props: { items: [] } } },
 * });
 */
export function defineScreen<
  Component extends CallableFunction | NewableFunction,
  SharedKey extends keyof PropsOf<Component> = never,
  const Name extends string = 'Default',
>(
  component: Component,
  ...options: Record<never, never> extends PropsOf<Component>
    ? [options?: BuiltScreen<PropsOf<Component>, Name> | PropsScreen<PropsOf<Component>, SharedKey, Name>]
    : [options: BuiltScreen<PropsOf<Component>, Name> | PropsScreen<PropsOf<Component>, SharedKey, Name>]
): ScreenDefinition<Name> & { component: ScreenComponent };
export function defineScreen(first: unknown, second?: object): ScreenDefinition {
  // `memo` and `lazy` make objects too, which React marks.
  const isAddress = typeof first === 'object' && first !== null && !('$$typeof' in first) && second === undefined;
  const [component, options = {}] = isAddress ? [undefined, first] : [first, second];
  const { useCases = [], ...shared } = options as UseCaseDefinition & { useCases?: object };
  const entries: [string, UseCaseDefinition][] = Array.isArray(useCases)
    ? useCases.map((name) => [String(name), {}])
    : Object.entries(useCases);
  return { component: component as ScreenComponent | undefined, shared, useCases: new Map(entries) };
}

/**
 * Types the module that the config's `defaults` names: what holds for every story unless it says otherwise.
 *
 * @example export default defineDefaults({ storage: { local: { token: 'test' } }, now: '2025-03-14T09:30:00Z' });
 */
export function defineDefaults(defaults: Conditions): Conditions {
  return defaults;
}
