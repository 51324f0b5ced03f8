/** A picture that scrolls, and whose rows are tied to the source by their `data-line`. */
import { html } from '../dom.js';
import type { PointAt } from './views.js';

export class Canvas {
  readonly element: HTMLElement;

  constructor(label: string, pointAt: PointAt) {
    const attributes = { class: 'canvas', tabindex: 0, role: 'group', 'aria-label': label };
    this.element = html('div', attributes);
    this.element.addEventListener('mousemove', ({ target }) => {
      const line = (target as Element).closest('[data-line]')?.getAttribute('data-line');
      pointAt(line ? Number(line) : undefined);
    });
    this.element.addEventListener('mouseleave', () => pointAt(undefined));
  }

  light(line: number | undefined, reveal: boolean): void {
    for (const row of this.element.querySelectorAll('.lit')) row.classList.remove('lit');
    const rows = line ? [...this.element.querySelectorAll(`[data-line="${line}"]`)] : [];
    for (const row of rows) row.classList.add('lit');
    if (reveal && rows.length > 0) this.scrollTo(rows.map((row) => row.getBoundingClientRect()));
  }

  private scrollTo(boxes: DOMRect[]): void {
    const frame = this.element.getBoundingClientRect();
    const isLevel = ({ top, bottom }: DOMRect): boolean =>
      top >= frame.top && bottom <= frame.bottom;
    const isAcross = ({ left, right }: DOMRect): boolean =>
      right > frame.left && left < frame.right;
    if (boxes.some((box) => isLevel(box) && isAcross(box))) return;
    const [box] = boxes;
    this.element.scrollBy(
      isAcross(box) ? 0 : box.left - frame.left - frame.width / 4,
      box.top - frame.top - frame.height / 3,
    );
  }
}
