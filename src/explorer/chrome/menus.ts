/** Hangs each menu under its button, within the window. */
import { byId } from '../dom.js';

const GAP = 6;

export function setUpMenus(): void {
  for (const button of document.querySelectorAll('[popovertarget]')) {
    const menu = byId(button.getAttribute('popovertarget')!);
    const place = (): void => {
      const { bottom, left } = button.getBoundingClientRect();
      const furthest = innerWidth - menu.offsetWidth - GAP;
      menu.style.inset = `${bottom + GAP}px auto auto ${Math.max(GAP, Math.min(left, furthest))}px`;
    };
    // A menu has no width until it shows, which is before the next frame is drawn.
    menu.addEventListener('beforetoggle', () => requestAnimationFrame(place));
  }
}
