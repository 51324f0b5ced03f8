/** Draws the flow graph, which the worker has laid out. */
import { html, svg } from '../dom.js';
import { Canvas } from './canvas.js';
import { GRAPH_METRICS, type GraphEdge, type GraphView } from './views.js';
import type { Panel, Point, PointAt } from './views.js';

const { line: LINE, padding: PADDING } = GRAPH_METRICS;
const ZOOM_STEP = 1.25;
const [MIN_SCALE, MAX_SCALE] = [0.05, 3];
/** A graph shrinks by itself to the width of its pane, but only while it stays legible. */
const MIN_LEGIBLE_SCALE = 0.75;

export class FlowGraph implements Panel<GraphView> {
  readonly element: HTMLElement;
  private readonly canvas: Canvas;
  private readonly picture = svg('svg', { class: 'flow-graph' });
  private size = { width: 1, height: 1 };
  private chosenScale?: number;

  constructor(pointAt: PointAt) {
    this.canvas = new Canvas('Flow graph', pointAt);
    this.canvas.element.append(this.picture);
    const zoom = html(
      'div',
      { class: 'zoom joined' },
      this.zoomButton('−', 'Zoom out', () => this.scale / ZOOM_STEP),
      this.zoomButton('Fit', 'Fit the whole graph', () => this.scaleOfWhole),
      this.zoomButton('+', 'Zoom in', () => this.scale * ZOOM_STEP),
    );
    this.element = html('div', {}, this.canvas.element, zoom);
  }

  show({ width, height, blocks, edges }: GraphView): void {
    this.size = { width, height };
    // Measured while the old picture is there, whose layout the browser already has.
    this.resize();
    this.picture.setAttribute('viewBox', `0 0 ${width} ${height}`);
    this.picture.replaceChildren(arrowhead(), ...edges.map(drawEdge), ...blocks.map(drawBlock));
  }

  light(line: number | undefined, reveal: boolean): void {
    this.canvas.light(line, reveal);
  }

  private get scale(): number {
    const across = this.canvas.element.clientWidth / this.size.width;
    return this.chosenScale ?? Math.min(1, Math.max(MIN_LEGIBLE_SCALE, across));
  }

  private get scaleOfWhole(): number {
    const { clientWidth, clientHeight } = this.canvas.element;
    return Math.min(clientWidth / this.size.width, clientHeight / this.size.height);
  }

  private zoomButton(text: string, title: string, scale: () => number): HTMLElement {
    const button = html('button', { title, 'aria-label': title }, text);
    button.addEventListener('click', () => {
      this.chosenScale = Math.min(MAX_SCALE, Math.max(MIN_SCALE, scale()));
      this.resize();
    });
    return button;
  }

  private resize(): void {
    const { scale, size } = this;
    this.picture.setAttribute('width', String(Math.floor(size.width * scale)));
    this.picture.setAttribute('height', String(Math.floor(size.height * scale)));
  }
}

function drawBlock(block: GraphView['blocks'][number]): SVGElement {
  const { x, y, width, height, name, liveIn, rows, liveOut } = block;
  const top = (index: number): number => PADDING / 4 + index * LINE;
  const text = (content: string, index: number, className?: string): SVGElement =>
    svg('text', { x: PADDING, y: top(index) + LINE - 4.5, class: className }, content);
  const firstRow = 1 + liveIn.length;
  const afterRows = firstRow + rows.length;
  return svg(
    'g',
    { class: 'block', transform: `translate(${x} ${y})` },
    svg('rect', { class: 'ground', width, height, rx: 6 }),
    svg('rect', { class: 'code', y: top(firstRow), width, height: rows.length * LINE }),
    text(name, 0, 'name'),
    ...liveIn.map((content, index) => text(content, 1 + index, 'live')),
    ...rows.map((row, index) =>
      svg(
        'g',
        { class: 'row', 'data-line': row.line },
        svg('rect', { y: top(firstRow + index), width, height: LINE }),
        text(row.text, firstRow + index),
      ),
    ),
    ...liveOut.map((content, index) => text(content, afterRows + index, 'live')),
    svg('rect', { class: 'frame', width, height, rx: 6 }),
  );
}

function drawEdge({ points, backward, label }: GraphEdge): SVGElement {
  const path = svg('path', {
    class: backward ? 'edge backward' : 'edge',
    d: curveThrough(points),
    'marker-end': 'url(#arrowhead)',
  });
  const text = label && svg('text', { class: 'condition', x: label.x, y: label.y }, label.text);
  return svg('g', {}, path, text);
}

/** Rounds each corner, from the middle of one stretch to the middle of the next. */
function curveThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${x} ${y}`;
  const between = (a: Point, b: Point): string => at({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  const corners = points
    .slice(1, -1)
    .map((corner, index) => `Q${at(corner)} ${between(corner, points[index + 2])}`);
  return `M${at(points[0])}L${between(points[0], points[1])}${corners.join('')}L${at(points.at(-1)!)}`;
}

const arrowhead = (): SVGElement =>
  svg(
    'marker',
    { id: 'arrowhead', markerWidth: 7, markerHeight: 6, refX: 6, refY: 3, orient: 'auto' },
    svg('path', { d: 'M0 0 7 3 0 6z' }),
  );
