import type { Diagnostic } from '../catalog/diagnostic.ts';
import { shortHash, storyId } from '../catalog/ids.ts';
import type { Screen, UseCase } from '../catalog/model.ts';
import { compareText, nameByTitle } from '../catalog/naming.ts';
import { memo } from '../source/memo.ts';

type Position = Pick<Diagnostic, 'file' | 'line'>;

/** A screen whose id may still be another's, and whose stories have none yet. */
export type Unsettled = Omit<Screen, 'useCases'> & { useCases: (Omit<UseCase, 'storyId'> & { at: Position })[] };

/** Of those that clash, the one that sorts first keeps the plain id, and the others get a hash of what they are. */
export function settleIds(screens: Unsettled[], diagnostics: Diagnostic[]): Screen[] {
  const clash = (code: string, [first, second]: [Position, Position], cause: string, fix: string, isError = true) => {
    const message = `${cause}: ${first.file}:${first.line} and ${second.file}:${second.line}.\n${fix}`;
    diagnostics.push({ code, severity: isError ? 'error' : 'warning', message, file: second.file, line: second.line });
  };
  const fingerprint = ({ file, name, routes, declaration, app }: Unsettled) =>
    [file, name, routes[0], declaration?.file, declaration?.path, app].join('#');
  const screenIds = distinct(
    screens,
    ({ id }) => id,
    fingerprint,
    (first, second) => {
      const cause = `${first.name} and ${second.name} both get the id "${first.id}"`;
      const fix = `Give one its own: defineScreen(${second.name}, { id: '…', title: '…' }).`;
      // An app may well show two screens at one route, on a condition.
      const shareRoute =
        first.routes[0] !== undefined &&
        first.routes[0] === second.routes[0] &&
        first.file + first.name !== second.file + second.name;
      clash('screen-id-clash', [first.declaration ?? first, second.declaration ?? second], cause, fix, !shareRoute);
    },
  );
  const titles = new Map<string, Unsettled[]>();
  for (const screen of screens) memo(titles, screen.title, () => []).push(screen);
  return screens.map((screen) => {
    const id = screenIds.get(screen) ?? screen.id;
    const storyIds = distinct(
      screen.useCases,
      ({ name }) => storyId(id, name),
      ({ name }) => name,
      (first, second) => {
        const cause = `The use cases ${JSON.stringify(first.name)} and ${JSON.stringify(second.name)} of ${screen.name} get the same story id`;
        clash('use-case-id-clash', [first.at, second.at], cause, 'Rename one, by more than its capitals.');
      },
    );
    const useCases = screen.useCases
      .filter(
        (useCase, index, all) =>
          storyIds.get(useCase) === storyId(id, useCase.name) ||
          all.findIndex(({ name }) => name === useCase.name) === index,
      )
      .map((useCase) => {
        const { at: _at, name, ...rest } = useCase;
        return { name, storyId: storyIds.get(useCase) ?? '', ...rest };
      });
    // Storybook's sidebar goes by titles, and would show the two as one.
    const mark = id === screen.id ? markAmong(screen, titles.get(screen.title) ?? []) : id.slice(screen.id.length + 1);
    return { ...screen, id, title: mark ? `${screen.title} (${mark})` : screen.title, useCases };
  });
}

/** Screens at one route, such as a page and its mobile form, share a title although their ids differ. */
function markAmong(screen: Unsettled, namesakes: Unsettled[]): string | undefined {
  const others = namesakes.filter(({ id }) => id !== screen.id);
  if (
    others.length === 0 ||
    screen.routes.length === 0 ||
    screen.declaration ||
    screen.id === nameByTitle(screen.title).id
  )
    return undefined;
  return others.some(({ name }) => name === screen.name) ? shortHash(screen.id) : screen.name;
}

function distinct<Item>(
  items: Item[],
  idOf: (item: Item) => string,
  fingerprint: (item: Item) => string,
  onClash: (first: Item, second: Item) => void,
): Map<Item, string> {
  const groups = new Map<string, Item[]>();
  for (const item of items) memo(groups, idOf(item), () => []).push(item);
  const taken = new Set(groups.keys());
  const ids = new Map<Item, string>();
  for (const [id, group] of groups) {
    const [first, ...others] = group.sort((a, b) => compareText(fingerprint(a), fingerprint(b))) as [Item, ...Item[]];
    ids.set(first, id);
    for (const other of others) {
      let own = id;
      while (taken.has(own)) own = `${own}-${shortHash(fingerprint(other))}`;
      taken.add(own);
      ids.set(other, own);
      onClash(first, other);
    }
  }
  return ids;
}
