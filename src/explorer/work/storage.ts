/**
 * Keeps work in the browser. Each tab remembers what it shows, for a reload. Each program that was
 * edited also has an entry of its own on a shelf, so that opening another never replaces it.
 */
import { checkWork, type Offered } from './check-work.js';
import type { Work } from './work.js';

const PREFIX = 'acse-explorer.v1.';
const SHELF = `${PREFIX}work.`;
const MAX_SHELVED = 30;

/** A place on the shelf. */
export interface Entry {
  readonly key: string;
  readonly savedAt: number;
}

export interface Saved {
  readonly work: Work;
  /** Work that was never edited has none. */
  readonly entry?: Entry;
}

/** They are functions because merely naming a storage throws where the browser forbids it. */
export interface Storages {
  lasting(): Storage;
  tab(): Storage;
}

export class WorkStorage {
  /** The shelf's entry for the work in this tab, as this tab last saw it. */
  private entry?: Entry;
  private readonly tabKey: string;

  /** `page` tells apart the pages that one tab may show. */
  constructor(
    private readonly storages: Storages,
    private readonly offered: Offered,
    page: string,
  ) {
    this.tabKey = `${PREFIX}tab.${page}`;
  }

  /** What this tab showed before it was reloaded. */
  lastInTab(): Saved | undefined {
    return this.read(this.storages.tab, this.tabKey);
  }

  /** The newest first. */
  shelved(): Required<Saved>[] {
    const keys = attempt(() => Object.keys(this.storages.lasting())) ?? [];
    return keys
      .filter((key) => key.startsWith(SHELF))
      .flatMap((key) => this.read(this.storages.lasting, key) ?? [])
      .filter((saved): saved is Required<Saved> => Boolean(saved.entry))
      .sort((a, b) => b.entry.savedAt - a.entry.savedAt);
  }

  /** Says that the tab now shows other work: an entry of the shelf, or something new. */
  switchTo({ work, entry }: Saved): void {
    this.entry = entry;
    this.keepInTab(work);
  }

  /** Returns whether the browser took it. */
  save(work: Work, edited: boolean): boolean {
    const onShelf = !(edited || this.entry) || attempt(() => this.shelve(work));
    return Boolean(this.keepInTab(work) && onShelf);
  }

  private keepInTab(work: Work): true | undefined {
    return attempt(() => {
      this.storages.tab().setItem(this.tabKey, JSON.stringify({ entry: this.entry, work }));
      return true;
    });
  }

  private shelve(work: Work): true {
    const { entry } = this;
    const storage = this.storages.lasting();
    // If another tab has written to the entry since, both versions are kept.
    const ours =
      entry && this.read(this.storages.lasting, entry.key)?.entry?.savedAt === entry.savedAt;
    const key = ours ? entry.key : SHELF + Math.random().toString(36).slice(2);
    const savedAt = Math.max(Date.now(), (entry?.savedAt ?? 0) + 1);
    storage.setItem(key, JSON.stringify({ entry: { key, savedAt }, work }));
    this.entry = { key, savedAt };
    if (!ours)
      for (const old of this.shelved().slice(MAX_SHELVED)) storage.removeItem(old.entry.key);
    return true;
  }

  private read(storage: () => Storage, key: string): Saved | undefined {
    return attempt(() => {
      const saved = JSON.parse(storage().getItem(key) ?? '');
      return { entry: saved.entry, work: checkWork(saved.work, this.offered) };
    });
  }
}

export const loadPreference = (name: string): string | undefined =>
  attempt(() => localStorage.getItem(PREFIX + name)) ?? undefined;

export const savePreference = (name: string, value: string): void =>
  attempt(() => localStorage.setItem(PREFIX + name, value));

/** Storage may be forbidden, full or damaged, and the page must work all the same. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
