import type { SessionUser } from '../user.ts';
import { ORGANIZATION_NAME } from './clerk-resources.ts';

const CARD =
  'box-sizing:border-box;display:grid;place-content:center;gap:8px;width:400px;max-width:calc(100vw - 32px);height:400px;padding:24px;border:1px dashed;border-radius:12px;text-align:center';

/** Clerk's own components come from its server. These keep their place in the layout. */
export function drawWidget(node: Element, widget: string, user: SessionUser | null): void {
  if (/^User(Button|Avatar)$/.test(widget)) {
    if (!user) return;
    const picture = element('img', 'display:block;width:28px;height:28px;border-radius:50%');
    node.replaceChildren(Object.assign(picture, { src: user.picture, alt: user.name }));
  } else if (widget === 'OrganizationSwitcher') {
    if (user) node.replaceChildren(element('span', 'font-size:14px', ORGANIZATION_NAME));
  } else {
    const title = widget.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    const note = element('span', 'font-size:14px', 'Clerk draws this part in the running app.');
    node.replaceChildren(element('div', CARD, element('strong', 'font-size:18px', title), note));
  }
}

function element(tag: string, style: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.style.cssText = style;
  made.append(...children);
  return made;
}
