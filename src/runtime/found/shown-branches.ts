import { isValidElement, type ReactElement } from 'react';
import { fibersUnder, type Fiber } from '../settle/react-tree.ts';
import { isVisible, tidy } from './controls.ts';

type Props = Record<string, unknown>;
type Rendered = Fiber & { elementType?: unknown; memoizedProps?: unknown };

const TEXTS_PER_BRANCH = 6;
/** A parent that clones its child often replaces these. */
const MERGED = /^(className|style|ref|on[A-Z])/;

/**
 * Of the branches that ran, those whose result is in the page and visible, each with its first texts. A spinner's
 * branch has run in every story, so running is not enough. An element is found again by the identity of its props.
 */
export function shownBranches(values: Map<string, unknown[]>, fibers: Rendered[]): Record<string, string[]> {
  const byContent = new Map<unknown, Rendered[]>();
  const byType = new Map<unknown, Rendered[]>();
  const add = (index: typeof byType, key: unknown, fiber: Rendered) =>
    index.get(key)?.push(fiber) ?? index.set(key, [fiber]);
  for (const fiber of fibers) {
    add(byContent, fiber.memoizedProps, fiber);
    add(byType, fiber.elementType, fiber);
    // An element's only text gets no fiber.
    const { children } = Object(fiber.memoizedProps) as Props;
    if (fiber.stateNode instanceof Element && /string|number/.test(typeof children))
      add(byContent, String(children), fiber);
  }

  function fibersOf(value: unknown): Rendered[] {
    if (Array.isArray(value)) return value.flatMap(fibersOf);
    if (typeof value === 'string' || typeof value === 'number')
      return String(value).trim() ? (byContent.get(String(value)) ?? []) : [];
    if (!isValidElement<Props>(value)) return [];
    const own = byContent.get(value.props) ?? byType.get(value.type)?.filter((fiber) => isCloneOf(value, fiber)) ?? [];
    // Nor does a fragment.
    const inner = [value.props.children]
      .flat()
      .filter((child) => typeof value.type === 'symbol' || isValidElement(child));
    return own.length > 0 ? own : fibersOf(inner);
  }

  const shown = [...values].flatMap(([branch, made]) => {
    const nodes = [...new Set(fibersOf(made))]
      .flatMap((fiber) => [fiber, ...fibersUnder(fiber)])
      .map(({ stateNode }) => stateNode);
    const visible = nodes.filter((node) => node instanceof Node && isSeen(node)) as Node[];
    const texts = new Set(
      visible.map((node) => ownTextOf(node instanceof Element ? node : node.parentElement)).filter(Boolean),
    );
    return visible.length > 0 ? [[branch, [...texts].slice(0, TEXTS_PER_BRANCH)] as const] : [];
  });
  return Object.fromEntries(shown);
}

function isCloneOf({ props }: ReactElement<Props>, { memoizedProps }: Rendered): boolean {
  const held = Object(memoizedProps) as Props;
  const keys = Object.keys(props);
  const kept = keys.filter((key) => !MERGED.test(key));
  return (
    Object.keys(held).length > keys.length &&
    (kept.length > 0 || keys.length === 0) &&
    kept.every((key) => held[key] === props[key])
  );
}

function isSeen(node: Node): boolean {
  const element = node instanceof Element ? node : node.parentElement;
  return element !== null && isVisible(element.closest('select') ?? element);
}

/** The text that stands directly in an element. */
export function ownTextOf(element: Element | null): string {
  if (!element || element.matches('style, script')) return '';
  return tidy([...element.childNodes].map((child) => (child instanceof Text ? child.data : ' ')).join(''));
}
