import { slug } from '../catalog/ids.ts';
import { FREE_USE_CASES } from '../catalog/model.ts';
import type { Draft } from './drafts.ts';
import type { Unsettled } from './identity.ts';

/** Adds `Default` and the free use cases, each unless a declared or recorded one has taken its name. */
export function completeUseCases(
  screen: Unsettled,
  draft: Draft,
  freeByDefault: boolean,
  fetches: (paths: string[]) => boolean,
): Unsettled['useCases'] {
  const { component, declared, routes } = draft;
  const made = (name: string, kind: 'default' | 'free') =>
    screen.useCases.some((useCase) => slug(useCase.name) === slug(name)) ? [] : [{ name, kind, at: screen }];
  const loaders = routes.flatMap((route) => [
    ...(route.loaders ?? []),
    ...(route.chain?.slice(-1).map(({ file }) => file) ?? []),
  ]);
  const isFree = (declared?.freeUseCases ?? freeByDefault) && fetches([component.path, ...loaders]);
  return [
    ...(declared?.useCases.length ? [] : made('Default', 'default')),
    ...screen.useCases,
    ...(isFree ? FREE_USE_CASES.flatMap((name) => made(name, 'free')) : []),
  ].map((useCase) => ({ ...declared?.shared, ...useCase }));
}
