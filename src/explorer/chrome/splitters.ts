/** The gaps between the panes can be dragged, or moved with the arrow keys. */
import { byId } from '../dom.js';

const KEY_MOVES: Partial<Record<string, number>> = { ArrowLeft: -24, ArrowRight: 24 };

export function setUpSplitters(): void {
  for (const splitter of document.querySelectorAll<HTMLElement>('.splitter')) setUp(splitter);
}

function setUp(splitter: HTMLElement): void {
  const pane = byId(splitter.dataset.resizes!);
  const direction = pane === splitter.previousElementSibling ? 1 : -1;
  const percent = (pixels: number): number => (100 * pixels) / pane.parentElement!.clientWidth;
  const announce = (): void => {
    splitter.ariaValueNow = percent(pane.offsetWidth).toFixed();
  };
  const moveBy = (pixels: number): void => {
    pane.style.setProperty('--width', `${percent(pane.offsetWidth + direction * pixels)}%`);
    announce();
  };

  Object.assign(splitter, { role: 'separator', ariaOrientation: 'vertical', tabIndex: 0 });
  announce();
  splitter.addEventListener('keydown', ({ key }) => {
    if (KEY_MOVES[key]) moveBy(KEY_MOVES[key]);
  });
  splitter.addEventListener('pointerdown', (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener('pointermove', ({ pointerId, clientX }) => {
    if (splitter.hasPointerCapture(pointerId)) moveBy(clientX - splitter.getBoundingClientRect().x);
  });
}
