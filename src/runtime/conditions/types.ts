export type Network = readonly unknown[] | Record<string, unknown>;

export interface StorageValues {
  local?: Record<string, unknown>;
  session?: Record<string, unknown>;
  cookies?: Record<string, string>;
}
