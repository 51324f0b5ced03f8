/** The middle pane: a tab for each stage of compilation. */
import { TabList } from '../chrome/tab-list.js';
import { byId, html } from '../dom.js';
import type { MachineSummary } from '../shipped.js';
import { stageOf, stagesOf, type Stage, type Work } from '../work/work.js';
import { FlowGraph } from './flow-graph.js';
import { Listing } from './listing.js';
import { LiveRanges } from './live-ranges.js';
import { Passes } from './passes.js';
import type { NoteView, Panel, PointAt, View } from './views.js';

const TITLES: Record<Stage, string> = {
  ir: 'IR',
  passes: 'Passes',
  graph: 'Flow graph',
  ranges: 'Live ranges',
  assembly: 'Assembly',
  object: 'Object',
};

export interface StageEvents {
  chose(stage: Stage): void;
  chosePass(pass: number): void;
  pointed: PointAt;
}

class Note implements Panel<NoteView> {
  readonly element = html('p', { class: 'note' });

  show({ text }: NoteView): void {
    this.element.textContent = text;
  }
}

export class StagePane {
  private readonly element = byId('stage');
  private readonly tabs: TabList;
  private readonly panels: Record<View['kind'], Panel<View>>;
  private stages: readonly Stage[] = [];
  private stage?: Stage;
  private shown?: { readonly panel: Panel<View>; readonly stage: Stage };
  /** False from an edit until the view of it arrives: till then, the line numbers may be wrong. */
  private current = false;
  private litLine?: number;
  private nextAddress?: number;

  constructor(machines: readonly MachineSummary[], events: StageEvents) {
    const pointed: PointAt = (line) => events.pointed(this.current ? line : undefined);
    this.tabs = new TabList(byId('tabs'), (index) => events.chose(this.stages[index]));
    this.panels = {
      listing: new Listing(machines, pointed),
      passes: new Passes(pointed, events.chosePass),
      graph: new FlowGraph(pointed),
      ranges: new LiveRanges(pointed),
      note: new Note(),
    };
  }

  offerStagesOf(work: Work): void {
    const [stages, stage] = [stagesOf(work), stageOf(work)];
    if (stage === this.stage && String(stages) === String(this.stages)) return;
    [this.stages, this.stage] = [stages, stage];
    const tabs = stages.map((each) => html('button', { 'aria-controls': 'stage' }, TITLES[each]));
    this.tabs.show(tabs, stages.indexOf(stage));
    this.element.ariaLabel = TITLES[stage];
    this.withdraw();
  }

  withdraw(): void {
    this.shown?.panel.light?.(undefined, false);
    this.current = false;
    this.element.ariaBusy = 'true';
  }

  /** Drops the view of a program that is no longer open. */
  forget(): void {
    this.shown = undefined;
  }

  /** Without a view, the program has errors. The last view then stays, dimmed. */
  show(stage: Stage, view: View | undefined): void {
    if (stage !== this.stage) return;
    const outdated = !view && this.shown?.stage === stage;
    this.element.ariaBusy = 'false';
    this.element.classList.toggle('outdated', outdated);
    byId('stage-summary').textContent = outdated
      ? 'Out of date: this is from before the errors.'
      : (view?.summary ?? '');
    if (outdated) return;

    const shown = view ?? { kind: 'note', text: 'This stage appears once the errors are mended.' };
    const panel = this.panels[shown.kind];
    if (!panel.element.isConnected) this.element.replaceChildren(panel.element);
    panel.show(shown);
    this.shown = shown.kind === 'note' ? undefined : { panel, stage };
    this.current = true;
    this.light(this.litLine, true);
    this.markNext(this.nextAddress);
  }

  light(line: number | undefined, reveal: boolean): void {
    this.litLine = line;
    if (this.current) this.shown?.panel.light?.(line, reveal);
  }

  markNext(address: number | undefined): void {
    this.nextAddress = address;
    this.shown?.panel.markNext?.(address);
  }
}
