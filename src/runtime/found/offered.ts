import type { Control, Field, Form, Look, Target } from '../../catalog/trial.ts';
import { wordsOf } from '../../catalog/words.ts';
import { clickHandlerOf, DIALOGS, FIELDS, pageControls, tidy, type PageControl } from './controls.ts';

const TICKED = '[type=checkbox], [type=radio]';
const CLOSES = /^(cancel|close|dismiss|back|no|×)\b/i;
/** Of controls with one handler, such as the days of a calendar. */
const MOST_ALIKE = 3;

/** What a user can do without leaving the screen.  */
export function offeredBy(isOwn: (element: Element) => boolean): Pick<Look, 'controls' | 'forms'> {
  const all = pageControls(isOwn);
  const scopeOf = ({ element }: PageControl): Element | null => element.closest(DIALOGS) ?? element.closest('form');
  const fields = all.filter(
    ({ element }) =>
      element.matches(FIELDS) && !element.matches(':disabled, [readonly], [type=file], [type=range], [type=color]'),
  );
  const typed = fields.filter(({ element }) => !element.matches(TICKED));
  const forms = [...new Set(typed.map(scopeOf))].map((scope) => {
    const buttons = all.filter((control) => scope && scopeOf(control) === scope && control.role === 'button');
    const submit =
      buttons.find(({ element }) => isSubmit(element)) ?? buttons.findLast(({ name }) => name && !CLOSES.test(name));
    const inside = fields.filter(
      (field) =>
        scopeOf(field) === scope && (typed.includes(field) || (scope && needsTick(field.element as HTMLInputElement))),
    );
    return { fields: inside, submit };
  });
  const clicked = all.filter(
    (control) => !typed.includes(control) && !forms.some(({ submit }) => submit === control) && isWorthAClick(control),
  );
  return {
    controls: withLikeness(clicked),
    forms: forms.map(({ fields: inside, submit }): Form => ({
      fields: inside.map(describeField),
      submit: submit && targetOf(submit),
    })),
  };
}

function isSubmit(element: HTMLElement): boolean {
  const { type, form } = element as HTMLButtonElement;
  return type === 'submit' && form !== null && !element.matches('[aria-haspopup]');
}

/** A required box, or the first of a group of which none is chosen. */
function needsTick({ type, name, required, form, ownerDocument, value }: HTMLInputElement): boolean {
  if (type === 'checkbox') return required || /terms|agree|accept|consent/i.test(name);
  const group = [...(form ?? ownerDocument).querySelectorAll<HTMLInputElement>('[type=radio]')].filter(
    (other) => other.name === name,
  );
  return group[0]?.value === value && !group.some(({ checked }) => checked);
}

function isWorthAClick({ element, name }: PageControl): boolean {
  if (
    element.matches(
      ':disabled, [aria-disabled=true], [aria-selected=true], [type=radio]:checked, [type=file], [readonly]',
    )
  )
    return false;
  if (
    element.closest('th, [role=columnheader], [class*=pagination i]') ||
    (element.closest(DIALOGS) && CLOSES.test(name))
  )
    return false;
  const link = element.closest('a[href]');
  if (!(link instanceof HTMLAnchorElement)) return true;
  const { pathname, search, hash } = new URL(link.getAttribute('href') ?? '', location.href);
  return (
    pathname === location.pathname &&
    !hash.startsWith('#/') &&
    (search !== location.search || link.getAttribute('href') === '#' || hash !== '')
  );
}

/** One row stands for all, and a few controls for all with their handler. */
function withLikeness(controls: PageControl[]): Control[] {
  const counts = new Map<string, number>();
  const described = controls.flatMap((control): Control[] => {
    const { element, role, name, nth = 1 } = control;
    const row = element.closest('tr, [role=row]');
    const inRow = row && controls.filter((other) => row.contains(other.element));
    const handler = /^(tab|menuitem)/.test(role) ? '' : String(clickHandlerOf(element) ?? '');
    const kind = `${handler} ${element.className} ${element.parentElement?.className}`;
    const count = counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind) ?? 1;
    if (!inRow && handler && count > MOST_ALIKE) return [];
    const likeness = inRow ? `${role} ${inRow.indexOf(control)} of a row's ${inRow.length}` : `${role} ${name || nth}`;
    return [{ ...targetOf(control), likeness, label: name || purposeOf(element) }];
  });
  return described.filter(
    (control, index) => described.findIndex(({ likeness }) => likeness === control.likeness) === index,
  );
}

/** For a control with no name: its icon's name, or its column's. */
function purposeOf(element: HTMLElement): string {
  const icon = element.querySelector('svg, i');
  const [, named] =
    /\b(?:lucide|fa|bi|icon|anticon|tabler-icon)-([a-z-]+)/.exec(icon?.getAttribute('class') ?? '') ?? [];
  const cell = element.closest('td');
  const column = cell?.closest('table')?.rows[0]?.cells[cell.cellIndex]?.textContent;
  const words = wordsOf(named ?? icon?.getAttribute('data-testid')?.replace(/Icon$/, '') ?? column ?? '');
  return /^(ellipsis|more|dots)\b/.test(words) ? 'actions' : words;
}

function targetOf({ role, name, nth }: Target): Target {
  return { role, name, ...(nth && { nth }) };
}

function describeField(control: PageControl): Field {
  const input = control.element as HTMLInputElement;
  const type = input.localName === 'input' ? input.type : input.localName;
  const option = [...input.querySelectorAll('option')].find(({ value, disabled }) => value && !disabled);
  return {
    ...targetOf(control),
    type,
    words: wordsOf(`${input.getAttribute('autocomplete') ?? ''} ${input.name} ${control.name}`),
    isFilled: input.matches(TICKED) ? input.checked : input.value !== '',
    isNumeric: type === 'number' || /numeric|decimal/.test(input.inputMode),
    ...(input.maxLength > 0 && { maxLength: input.maxLength }),
    ...(input.min && { min: input.min }),
    ...(option && { option: tidy(option.label) }),
  };
}
