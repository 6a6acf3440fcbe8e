interface Channel {
  once(event: string, listener: () => void): void;
  emit(event: string, payload: unknown): void;
  last?(event: string): unknown;
  on?<Payload>(event: string, listener: (payload: Payload) => void): void;
}

let listener: Channel['emit'] | undefined;

/** For a host that is not Storybook. */
export function listen(next: Channel['emit']): void {
  listener = next;
}

/** Reached through its global, whose name is the same in every Storybook. */
export function storybookChannel(): Channel | undefined {
  return (globalThis as { __STORYBOOK_ADDONS_CHANNEL__?: Channel }).__STORYBOOK_ADDONS_CHANNEL__;
}

export function emit(event: string, payload: unknown): void {
  listener?.(event, payload);
  storybookChannel()?.emit(event, payload);
}

let actionCount = 0;

/** Adds a line to Storybook's Actions panel. */
export function logAction(name: string, args: unknown[]): void {
  const readable = args.map(withoutDom);
  emit('storybook/actions/action-event', {
    id: `screen-factory-${performance.timeOrigin}-${actionCount++}`,
    count: 0,
    data: { name, args: readable.length === 1 ? readable[0] : readable },
    options: { maxDepth: 8, limit: 50, clearOnStoryChange: true },
  });
}

/** Events and elements lead to the whole page, which the channel would try to serialise. */
function withoutDom(value: unknown): unknown {
  if (value instanceof Element) return `<${value.localName}>`;
  const event = value instanceof Event ? value : (value as { nativeEvent?: unknown } | null)?.nativeEvent;
  return event instanceof Event ? { event: event.type } : value;
}

const NOT_A_CALLBACK = /^([A-Z]|children$|as$|t$|(render|use|get|format|is|has|component|icon)([A-Z]|$))/;
const logging = new WeakMap<object, Map<string, unknown>>();

/** The same props, with callbacks that also show in Actions. Wrappers are remembered: effects depend on them. */
export function withLoggedCallbacks(props: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(props).map(([name, value]) => {
    // Storybook's own `fn()` and `action()` log themselves.
    if (typeof value !== 'function' || NOT_A_CALLBACK.test(name) || 'mock' in value || 'isAction' in value) {
      return [name, value];
    }
    const wrappers = logging.get(value) ?? new Map<string, unknown>();
    logging.set(value, wrappers);
    if (!wrappers.has(name)) {
      const apply = (target: typeof value, self: unknown, args: unknown[]): unknown => {
        logAction(name, args);
        return Reflect.apply(target, self, args);
      };
      wrappers.set(name, new Proxy(value, { apply }));
    }
    return [name, wrappers.get(name)];
  });
  return Object.fromEntries(entries);
}
