import type { UseCase } from './model.ts';
import { appUrl, findByPath, sampleUrl } from './routes.ts';
import type { ScreenSummary } from './summary.ts';

export interface Match {
  screen: ScreenSummary;
  /** All of them when the screen itself matches. */
  useCases: UseCase[];
}

/** The screens, sorted by name, and use cases that hold every word of `query`, whatever the case and accents. */
export function searchScreens(screens: readonly ScreenSummary[], query: string): Match[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  const matches = screens.map((screen) => {
    const about = [screen.name, ...screen.routes, screen.file].join(' ');
    const useCases = screen.useCases.filter(({ name, tags = [] }) => {
      const text = fold([about, name, ...tags].join(' '));
      return words.every((word) => text.includes(word));
    });
    return { screen, useCases };
  });
  const { compare } = new Intl.Collator('en', { numeric: true });
  return matches.filter(({ useCases }) => useCases.length > 0).sort((a, b) => compare(a.screen.name, b.screen.name));
}

export interface Story {
  screen: ScreenSummary;
  useCase: UseCase;
}

export function findStory(screens: readonly ScreenSummary[], storyId: string | undefined): Story | undefined {
  for (const screen of screens) {
    const useCase = screen.useCases.find((candidate) => candidate.storyId === storyId);
    if (useCase) return { screen, useCase };
  }
  return undefined;
}

/** The other screen of the same app that a link on `from` leads to. */
export function linkedScreen(
  screens: readonly ScreenSummary[],
  from: ScreenSummary,
  url: string,
): ScreenSummary | undefined {
  const here = appUrl(sampleUrl(from.routes[0] ?? '/'));
  const target = URL.canParse(url, here.href) ? new URL(url, here) : undefined;
  if (target?.origin !== here.origin) return undefined;
  const found = findByPath(
    screens.filter(({ app }) => app === from.app),
    target.pathname,
  );
  return found === from ? undefined : found;
}

function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}
