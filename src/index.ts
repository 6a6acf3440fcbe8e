export { defineConfig, type Config } from './define-config.ts';
export type { Device, DeviceInput } from './catalog/devices.ts';
export type { Variant } from './catalog/modes.ts';
export type { Network, StorageValues } from './runtime/conditions/types.ts';
export { defineDefaults, defineScreen, type ScreenDefinition } from './runtime/declare/define-screen.ts';
export type {
  Conditions,
  PlayContext,
  PrepareContext,
  Register,
  ShellProps,
  State,
} from './runtime/declare/use-case.ts';
export type { SessionUser } from './runtime/session/user.ts';
