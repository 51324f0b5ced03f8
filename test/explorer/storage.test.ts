import { expect, test } from 'vitest';
import { WorkStorage } from '../../src/explorer/work/storage.js';
import { BLANK_WORK } from '../../src/explorer/work/work.js';
import { Workspace } from '../../src/explorer/work/workspace.js';
import { OFFERED } from './offered.js';

class FakeStorage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

function newTab(lasting, warn = () => expect.unreachable()) {
  const tab = new FakeStorage();
  const storage = new WorkStorage({ lasting: () => lasting, tab: () => tab }, OFFERED, 'page');
  return new Workspace(storage, warn);
}

const program = (text) => ({ work: { ...BLANK_WORK, text } });
const shelf = ({ storage }) => storage.shelved().map(({ work }) => work.text);

test('only work that was edited is shelved, and opening other work leaves it there', () => {
  const tab = newTab(new FakeStorage());
  tab.open(program('sample'));
  tab.update({ registers: 5 });
  expect(shelf(tab)).toEqual([]);
  tab.update({ text: 'mine' });
  tab.update({ text: 'mine, later' });
  for (let i = 0; i < 50; i++) tab.open(program(`link ${i}`));
  expect(shelf(tab)).toEqual(['mine, later']);
  expect(tab.storage.lastInTab().work.text).toBe('link 49');
});

test('two tabs that edit the same work each keep their version', () => {
  const lasting = new FakeStorage();
  const [first, second] = [newTab(lasting), newTab(lasting)];
  first.open(program(''));
  first.update({ text: 'common' });
  second.open(second.storage.shelved()[0]);
  first.update({ text: 'first' });
  second.update({ text: 'second' });
  first.update({ text: 'first again' });
  expect(shelf(first).sort()).toEqual(['first again', 'second']);
});

test('merely looking at work in a second tab makes no copy of it', () => {
  const lasting = new FakeStorage();
  const [first, second] = [newTab(lasting), newTab(lasting)];
  first.open(program(''));
  first.update({ text: 'one' });
  second.open(second.storage.shelved()[0]);
  first.update({ text: 'two' });
  expect(shelf(first)).toEqual(['two']);
});

test('the shelf holds 30 programs', () => {
  const tab = newTab(new FakeStorage());
  for (let i = 0; i < 35; i++) {
    tab.open(program(''));
    tab.update({ text: `${i}` });
  }
  expect(shelf(tab)).toHaveLength(30);
  expect(shelf(tab)).toContain('34');
});

test('what version 1 stored is read, and damaged entries are passed over', () => {
  const key = 'acse-explorer.v1.work.a';
  const lasting = Object.assign(new FakeStorage(), {
    [key]: `{"entry":{"key":"${key}","savedAt":1},"work":{"text":"old"}}`,
    'acse-explorer.v1.work.b': '{',
    'acse-explorer.v1.work.c': '{"entry":null,"work":{"text":"x"}}',
    'acse-explorer.v1.work.d': '{"entry":{},"work":{"text":5}}',
  });
  expect(shelf(newTab(lasting))).toEqual(['old']);
});

test('a storage that is full gets one warning, and the work goes on', () => {
  const full = Object.assign(new FakeStorage(), {
    setItem() {
      throw new Error('quota');
    },
  });
  let warnings = 0;
  const tab = newTab(full, () => warnings++);
  tab.open(program(''));
  tab.update({ text: 'a' });
  tab.update({ text: 'ab' });
  expect([warnings, tab.work.text]).toEqual([1, 'ab']);
});
