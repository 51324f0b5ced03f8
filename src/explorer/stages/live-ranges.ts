/** The chart of live ranges: the code runs down the page, beside a lane for each register. */
import { html } from '../dom.js';
import { Canvas } from './canvas.js';
import type { Bar, Lane, Panel, PointAt, RangesView, Row } from './views.js';

/** Longer names are written down their bars. */
const MAX_LEVEL_NAME = 4;

export class LiveRanges implements Panel<RangesView> {
  readonly element: HTMLElement;
  private readonly canvas: Canvas;

  constructor(pointAt: PointAt) {
    this.canvas = new Canvas('Live ranges', pointAt);
    this.element = this.canvas.element;
  }

  show({ rows, lanes }: RangesView): void {
    const groups = [
      { title: 'In registers', lanes: lanes.filter((lane) => lane.register !== undefined) },
      { title: 'Spilled', lanes: lanes.filter((lane) => lane.register === undefined) },
    ].filter((group) => group.lanes.length > 0);
    const headings = groups.map(({ title, lanes }) =>
      html('div', {}, html('p', {}, title), ...lanes.map((lane) => html('b', {}, lane.title))),
    );
    const drawn = groups.map(({ lanes }) => html('div', {}, ...lanes.map(drawLane)));
    const longest = rows.reduce((length, { text }) => Math.max(length, text.length), 0);
    this.element.replaceChildren(
      html(
        'div',
        { class: 'ranges', style: `--code: ${longest}ch` },
        html('div', { class: 'heading' }, 'Instruction'),
        html('div', { class: 'heading' }, ...headings),
        html('div', { class: 'code' }, ...rows.map(drawRow)),
        html('div', { class: 'lanes' }, ...drawn),
      ),
    );
  }

  light(line: number | undefined, reveal: boolean): void {
    this.canvas.light(line, reveal);
  }
}

const drawRow = ({ text, line }: Row): HTMLElement =>
  html('div', { 'data-line': line, class: text.endsWith(':') && 'label' }, text);

const drawLane = ({ register, bars }: Lane): HTMLElement =>
  html(
    'div',
    { class: 'lane', style: `--register: ${register ?? 0}` },
    ...bars.map((bar) => drawBar(bar, register === undefined)),
  );

function drawBar({ name, from, to, explanation }: Bar, spilled: boolean): HTMLElement {
  const upright = name.length > MAX_LEVEL_NAME && to - from > MAX_LEVEL_NAME;
  const classes = ['range', spilled && 'spilled', upright && 'long'].filter(Boolean).join(' ');
  const style = `--from: ${from}; --to: ${to}`;
  return html('div', { class: classes, style, title: explanation }, html('span', {}, name));
}
