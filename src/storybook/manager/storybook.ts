import type * as ManagerApi from 'storybook/manager-api';
import type * as Theming from 'storybook/theming/emotion';

export { Badge, Button, createCopyToClipboardFunction } from 'storybook/internal/components';

// No import path for these two works in every supported Storybook, but the globals that the imports become are the same.
declare const __STORYBOOK_API__: typeof ManagerApi;
declare const __STORYBOOK_THEMING__: typeof Theming;

const api = __STORYBOOK_API__;
const theming = __STORYBOOK_THEMING__;

export const addons: typeof ManagerApi.addons = api.addons;
export const types: typeof ManagerApi.types = api.types;
export const useGlobals: typeof ManagerApi.useGlobals = api.useGlobals;
export const useParameter: typeof ManagerApi.useParameter = api.useParameter;
export const useStorybookApi: typeof ManagerApi.useStorybookApi = api.useStorybookApi;
export const useStorybookState: typeof ManagerApi.useStorybookState = api.useStorybookState;
export const styled: typeof Theming.styled = theming.styled;
export const useTheme: typeof Theming.useTheme = theming.useTheme;

export type Api = ManagerApi.API;
