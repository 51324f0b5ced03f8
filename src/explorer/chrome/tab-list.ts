/** Tabs as keyboards expect them: one stop for Tab, and the arrow keys to choose. */

const MOVES: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
};

export class TabList {
  constructor(
    private readonly element: HTMLElement,
    choose: (index: number) => void,
  ) {
    element.role = 'tablist';
    element.addEventListener('click', ({ target }) => {
      const index = this.tabs.findIndex((tab) => tab.contains(target as Node));
      if (index >= 0) choose(index);
    });
    element.addEventListener('keydown', (event) => {
      const move = MOVES[event.key];
      if (!move) return;
      event.preventDefault();
      const { tabs } = this;
      const index = (tabs.indexOf(event.target as HTMLElement) + move + tabs.length) % tabs.length;
      tabs[index].focus();
      choose(index);
    });
  }

  private get tabs(): HTMLElement[] {
    return [...this.element.children] as HTMLElement[];
  }

  show(tabs: readonly HTMLElement[], selected: number): void {
    const focused = this.element.contains(document.activeElement);
    tabs.forEach((tab, index) => {
      tab.role = 'tab';
      tab.ariaSelected = String(index === selected);
      tab.tabIndex = index === selected ? 0 : -1;
    });
    const { scrollTop } = this.element;
    this.element.replaceChildren(...tabs);
    this.element.scrollTop = scrollTop;
    if (focused) tabs[selected]?.focus();
  }
}
