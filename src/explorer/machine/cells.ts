/** One part of the machine's state, as a grid in which what has just changed stands out. */
import { html } from '../dom.js';
import type { Cell, Cells } from './state.js';

/** How many characters fit in one column of the grid. */
const NARROW = 8;

export class CellGrid {
  private readonly grid: Element;
  private values = new Map<string, string>();
  private earlier = new Map<string, string>();
  /** What the grid was drawn from. An edit of the program seldom changes it. */
  private drawn = '';

  constructor(private readonly section: HTMLElement) {
    this.grid = section.querySelector('.cells')!;
  }

  /** What is shown now becomes what later values are compared with. */
  advance(): void {
    this.earlier = this.values;
  }

  forget(): void {
    this.earlier = new Map();
  }

  show(part: Cells | undefined): void {
    const { cells = [], remark } = part ?? {};
    this.section.hidden = !part;
    this.values = new Map(cells.map(({ name, value }) => [name, value]));
    // One width for all keeps each cell in its place from step to step.
    const wide = cells.some((cell) => cell.aside !== undefined || lengthOf(cell) > NARROW);
    this.grid.classList.toggle('wide', wide);
    const drawn = JSON.stringify([part, [...this.earlier]]);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    this.grid.replaceChildren(...cells.map((cell) => this.draw(cell)));
    if (remark) this.grid.append(html('p', {}, remark));
    this.revealChange();
  }

  private revealChange(): void {
    const { grid } = this;
    const cell = grid.querySelector<HTMLElement>('.changed');
    if (!cell) return;
    const lowest = cell.offsetTop + cell.offsetHeight - grid.clientHeight;
    grid.scrollTop = Math.min(cell.offsetTop, Math.max(grid.scrollTop, lowest));
  }

  private draw({ name, value, aside }: Cell): HTMLElement {
    const before = this.earlier.get(name) ?? value;
    const changed = before !== value;
    const title = `${name} = ${value}${changed ? `, was ${before}` : ''}`;
    return html(
      'div',
      { class: changed ? 'cell changed' : 'cell', title },
      html('span', { class: 'name' }, name),
      aside && html('small', {}, aside),
      html('span', { class: 'value' }, value),
    );
  }
}

const lengthOf = ({ name, value }: Cell): number => name.length + 1 + value.length;
