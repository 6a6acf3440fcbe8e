// All that the runtime uses of Storybook's preview object, which is not public API. It is the same from 8.6 to 11.

interface Selection {
  storyId: string;
  viewMode?: string;
}

interface PreparedStory {
  id: string;
  parameters: object;
  initialArgs: object;
  argTypes: object;
}

interface Preview {
  currentRender?: { story?: PreparedStory; isPreparing(): boolean; isPending?(): boolean };
  selectionStore?: {
    selection?: Selection;
    setSelection(selection: Selection): void;
    setQueryParams(parameters: object): void;
  };
  storyStoreValue?: { projectAnnotations: { argTypesEnhancers?: ((context: object) => object)[] } };
}

const globals = globalThis as { CONFIG_TYPE?: string; __STORYBOOK_PREVIEW__?: Preview };

export function isDevelopment(): boolean {
  return globals.CONFIG_TYPE === 'DEVELOPMENT';
}

/** Undefined where Storybook does not pick the story, as under Vitest and in the debug view. */
export function selectedStory(): string | undefined {
  return globals.__STORYBOOK_PREVIEW__?.selectionStore?.selection?.storyId;
}

export function isRendering(): boolean {
  const render = globals.__STORYBOOK_PREVIEW__?.currentRender;
  return Boolean(render?.isPreparing() || render?.isPending?.());
}

/** Storybook writes its selection into the page's address. `around` runs each such write. */
export function interceptAddressWrites(around: (write: () => void) => void): void {
  const store = globals.__STORYBOOK_PREVIEW__?.selectionStore;
  if (!store) return;
  const { setSelection, setQueryParams } = store;
  store.setSelection = (selection) => around(() => setSelection.call(store, selection));
  store.setQueryParams = (parameters) => around(() => setQueryParams.call(store, parameters));
}

/** The story on show, with the arg types that Storybook derives when it knows the component. */
export function storyWith(component: unknown): PreparedStory | undefined {
  const { currentRender, storyStoreValue } = globals.__STORYBOOK_PREVIEW__ ?? {};
  const enhancers = storyStoreValue?.projectAnnotations.argTypesEnhancers ?? [];
  const enhanced = (story: PreparedStory): PreparedStory => {
    // What was inferred from the args alone would win over the types.
    const derived = enhancers.reduce((argTypes, enhance) => enhance({ ...story, component, argTypes }), {});
    return { ...story, argTypes: { ...story.argTypes, ...derived } };
  };
  return currentRender?.story && enhanced(currentRender.story);
}
