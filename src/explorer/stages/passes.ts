/** The optimiser's passes in order, and what the chosen one changed. */
import { TabList } from '../chrome/tab-list.js';
import { html } from '../dom.js';
import { Listing } from './listing.js';
import type { Panel, PassesView, PassSummary, PointAt } from './views.js';

export class Passes implements Panel<PassesView> {
  readonly element: HTMLElement;
  private readonly tabs: TabList;
  private readonly description = html('p');
  private readonly listing: Listing;
  private selected = -1;

  constructor(pointAt: PointAt, choose: (pass: number) => void) {
    const list = html('div', {
      class: 'pass-list',
      'aria-label': 'Pass',
      'aria-orientation': 'vertical',
    });
    this.tabs = new TabList(list, choose);
    this.listing = new Listing([], pointAt);
    this.element = html('div', { class: 'passes' }, list, this.description, this.listing.element);
  }

  show({ passes, selected, rows }: PassesView): void {
    this.tabs.show(passes.map(tabOf), selected);
    this.description.textContent = passes[selected].description;
    this.listing.show({ kind: 'listing', rows });
    if (selected !== this.selected) this.listing.revealChanges();
    this.selected = selected;
  }

  light(line: number | undefined, reveal: boolean): void {
    this.listing.light(line, reveal);
  }
}

const tabOf = ({ name, added, removed }: PassSummary): HTMLElement =>
  html(
    'button',
    { class: added + removed === 0 && 'idle' },
    html('span', {}, name),
    added > 0 && html('ins', {}, `+${added}`),
    removed > 0 && html('del', {}, `−${removed}`),
  );
