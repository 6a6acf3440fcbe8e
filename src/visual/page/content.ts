import type { LOADING_SIGNS } from '../../catalog/loading-signs.ts';
import type { Fiber } from './fibers.ts';

export interface Content {
  /** Whether anything at all is visible, layouts included. */
  visible: boolean;
  /** Whether a spinner, a skeleton or the word "loading" shows. */
  busy: boolean;
  /** The start of the visible text. */
  text: string;
  /** What the screen itself shows, layouts aside. */
  screen?: Look;
}

export interface Look {
  /** Spinners, skeletons or the word "loading" stand where its content would. */
  onlyWaits: boolean;
  /** There is a header or a menu, its own or a layout's, and nothing under it. */
  onlyHeader: boolean;
  /** Nothing but headings and buttons, a table with no rows, or a line such as "No orders yet". */
  isSparse: boolean;
  /** A text in which a value is missing, such as "Total: NaN". */
  gap?: string | undefined;
  /** A text such as "Something went wrong", when the screen has little else. */
  apology?: string | undefined;
}

/** Runs in the page. */
export function readContent(fibers: Fiber[], signs: typeof LOADING_SIGNS): Content {
  const FRAME = 'header, nav, footer, aside, [role=banner], [role=navigation], [role=contentinfo]';
  const TRIMMINGS = 'h1, h2, h3, h4, h5, h6, [role=heading], button, [role=button], [role=tab], th, label';
  const DRAWN = 'img, svg, canvas, video, iframe, object, embed, input, textarea, select, button, progress';
  const HOLE = /(^|[^\w.'"`-])(undefined|NaN|Invalid Date|\[object Object\])(?![\w'"`-])/;
  const NONE_YET = /^no [a-z ]{1,30} (yet|found)\W?$|^no (data|results)\W?$/i;
  const APOLOGY = /something went wrong|error (has )?occurred|^(failed|unable) to (load|fetch)/i;
  const TALLEST_BAR = 200;
  const LARGEST_ICON = 64;
  const LARGEST_SPINNER = 160;
  const [signClass, signText] = [new RegExp(signs.className), new RegExp(signs.text, 'i')];
  const { endless, sawEndless } = window.screenFactoryMotion;

  const sizeOf = (element: Element): DOMRect => element.getBoundingClientRect();
  const areaOf = (parts: Element[]): number => parts.map(sizeOf).reduce((sum, box) => sum + box.width * box.height, 0);
  const wordsIn = (node: Node): string => (node.textContent ?? '').replace(/\s+/g, ' ').trim();
  const texts = new Map<Node | null, string>();
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    texts.set(node.parentNode, `${texts.get(node.parentNode) ?? ''} ${wordsIn(node)}`.trim());
  }
  const ownText = (element: Element): string => texts.get(element) ?? '';
  /** This and computed styles are the costly questions, so they are asked last. */
  function shows(element: Element): boolean {
    const { width, height } = sizeOf(element);
    return width > 0 && height > 0 && element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
  }

  const marked = new Set(document.querySelectorAll(signs.selector));
  function isSign(element: Element): boolean {
    if (signText.test(ownText(element))) return true;
    if (marked.has(element) || signClass.test(element.getAttribute('class') ?? '')) {
      return wordsIn(element).length <= signs.fewLetters && !element.querySelector('input, textarea, select');
    }
    if (!endless.has(element) || wordsIn(element) !== '') return false;
    // What else moves for ever is a decoration if it is a large picture, or a mere dot.
    const { width } = sizeOf(element.closest('svg') ?? element);
    return width >= 12 && (width <= LARGEST_SPINNER || !(element.closest(DRAWN) ?? element.querySelector(DRAWN)));
  }

  /** The screen is the part of the tree under the runtime's `ScreenSlot`, which these two props mark. */
  const inScreen = new Set<Fiber>();
  for (const fiber of fibers) {
    const props = Object(fiber.memoizedProps) as object;
    if (('routed' in props && 'routeProps' in props) || (fiber.return && inScreen.has(fiber.return)))
      inScreen.add(fiber);
  }
  const nodes = new Set([...inScreen].map(({ stateNode }) => stateNode));
  const all = [...document.body.querySelectorAll('*')];
  // With what a library drew inside it. An element in the route table has no slot, so the page stands for it.
  for (const element of all) if (inScreen.size === 0 || nodes.has(element.parentElement)) nodes.add(element);
  const own = all.filter((element) => nodes.has(element));
  const bareText = [...nodes].filter((node) => node instanceof Text && !nodes.has(node.parentElement)) as Text[];
  const loose = bareText.map(wordsIn).join(' ').trim();

  const drawn = new Set(document.querySelectorAll(DRAWN));
  const isPart = (element: Element): boolean =>
    ownText(element) !== '' || drawn.has(element) || element.localName.includes('-');
  function isInFrame(element: Element): boolean {
    const frame = element.closest(FRAME);
    if (!frame) return false;
    // A hero or a page that is all menu is content.
    const { width, height } = sizeOf(frame);
    return height <= TALLEST_BAR || width <= innerWidth / 3;
  }
  function isSubstance(element: Element): boolean {
    if (element.matches('input, textarea, select')) return !element.matches('[type=search], [placeholder*=search i]');
    return ownText(element) === '' && Math.min(sizeOf(element).width, sizeOf(element).height) > LARGEST_ICON;
  }

  const allSigns = all.filter((element) => isSign(element) && shows(element));
  const waiting = allSigns.filter((sign) => nodes.has(sign));
  const isContent = (element: Element): boolean => !waiting.some((sign) => sign.contains(element)) && shows(element);
  const parts = own.filter((element) => isPart(element) && isContent(element));
  const unframed = parts.filter((element) => !isInFrame(element));
  const body = unframed.filter((element) => !element.closest(TRIMMINGS));
  const letters = loose.length + body.reduce((sum, element) => sum + ownText(element).length, 0);
  const hasPicture = (element: Element): boolean =>
    getComputedStyle(element).backgroundImage.includes('url(') &&
    isContent(element) &&
    isSubstance(element) &&
    !isInFrame(element);
  const hasLittle = letters <= signs.fewLetters && !body.some(isSubstance) && !own.some(hasPicture);
  // A spinner in a button or a header is about that alone.
  const inPlace = waiting.filter((sign) => !sign.closest('button') && !isInFrame(sign));
  const bones = inPlace.filter((sign) => sign.childElementCount === 0 && ownText(sign) === '');
  const isMostlyBones = bones.length >= 3 && areaOf(bones) > 2 * areaOf(body);
  const hasEmptyTable = [...document.querySelectorAll('table:has(th):not(:has(tbody td, tbody th))')].some(
    (table) => nodes.has(table) && shows(table),
  );
  function isPainted(box: Element): boolean {
    const { backgroundColor, backgroundImage } = getComputedStyle(box);
    const hasPaint = backgroundColor !== 'rgba(0, 0, 0, 0)' || backgroundImage !== 'none';
    return hasPaint && box.childElementCount === 0 && shows(box) && !isInFrame(box);
  }

  const lines = parts.filter((element) => !element.closest('pre, code, kbd, samp, textarea')).map(ownText);

  function findGap(): string | undefined {
    const spelled = lines.find((line) => line.length <= signs.fewLetters && HOLE.test(line));
    if (spelled) return spelled;
    // React draws nothing for the name in <h1>Hi, {user?.name}</h1>.
    const greeting = fibers.find(({ stateNode, memoizedProps }) => {
      const { children } = Object(memoizedProps) as { children?: unknown };
      if (!(stateNode instanceof HTMLHeadingElement) || !parts.includes(stateNode) || !Array.isArray(children))
        return false;
      return children.some((child, at) => child === undefined && /^[^,]+, $/.test(String(children[at - 1])));
    });
    return greeting && wordsIn(greeting.stateNode as Node);
  }

  const text = document.body.innerText.replace(/\s+/g, ' ').trim();
  const busy = sawEndless || /\bloading\b/i.test(text) || allSigns.length > 0;
  const isAbove = (element: Element): boolean =>
    isPart(element) &&
    shows(element) &&
    (!nodes.has(element) || (isInFrame(element) && sizeOf(element).top < innerHeight / 4));
  // Painted boxes alone may be a chart, but one box is only the place for content.
  const isBare =
    hasLittle && unframed.length + inPlace.length + loose.length === 0 && own.filter(isPainted).length <= 1;
  return {
    visible: busy || text !== '' || [...drawn].some(shows),
    busy,
    text: text.slice(0, 200),
    screen: {
      onlyWaits: ((inPlace.length > 0 || signText.test(loose)) && hasLittle) || isMostlyBones,
      onlyHeader: isBare && all.some(isAbove),
      isSparse: (hasLittle && letters === 0) || hasEmptyTable || lines.some((line) => NONE_YET.test(line)),
      gap: findGap(),
      apology: letters <= 4 * signs.fewLetters ? lines.find((line) => APOLOGY.test(line)) : undefined,
    },
  };
}
