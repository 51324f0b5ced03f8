/** The work that is open. Every part of the page changes it here, and watches it here. */
import type { Saved, WorkStorage } from './storage.js';
import { BLANK_WORK, type Work } from './work.js';

/** `before` is absent when other work has just been opened. */
type Watcher = (work: Work, before?: Work) => void;

export class Workspace {
  private current = BLANK_WORK;
  private readonly watchers: Watcher[] = [];
  private warned = false;

  constructor(
    readonly storage: WorkStorage,
    private readonly warnOfUnsavedWork: () => void,
  ) {}

  get work(): Work {
    return this.current;
  }

  watch(watcher: Watcher): void {
    this.watchers.push(watcher);
  }

  open(saved: Saved): void {
    this.storage.switchTo(saved);
    this.become(saved.work);
  }

  update(change: Partial<Work>): void {
    const before = this.current;
    const work = { ...before, ...change };
    this.become(work, before);
    const edited = work.text !== before.text || work.input !== before.input;
    if (this.storage.save(work, edited) || !edited || this.warned) return;
    this.warned = true;
    this.warnOfUnsavedWork();
  }

  private become(work: Work, before?: Work): void {
    this.current = work;
    for (const watcher of this.watchers) watcher(work, before);
  }
}
