import fc from 'fast-check';
import { expect } from 'vitest';
import { UnusableWork } from '../../src/explorer/work/check-work.js';
import { fromFragment, toFragment } from '../../src/explorer/work/link.js';
import { BLANK_WORK } from '../../src/explorer/work/work.js';
import { testProperty } from '../support/property.js';
import { OFFERED } from './offered.js';

const text = fc.string({ unit: 'binary' }).map((string) => string.replaceAll('\r', ''));
const works = fc
  .record({ text, input: text, registers: fc.integer({ min: 4, max: 31 }), optimize: fc.boolean() })
  .map((fields) => ({ ...BLANK_WORK, ...fields }));

testProperty(
  'a link gives back the work',
  100,
  fc.asyncProperty(works, async (work) => {
    expect(await fromFragment(await toFragment(work), OFFERED)).toEqual(work);
  }),
);

testProperty(
  'a damaged link is refused, and never read as other work',
  100,
  fc.asyncProperty(works, fc.nat(), fc.nat(3), fc.string({ maxLength: 2 }), async (...args) => {
    const [work, position, cut, inserted] = args;
    const link = await toFragment(work);
    const at = position % link.length;
    const damaged = link.slice(0, at) + inserted + link.slice(at + cut);
    const opened = await fromFragment(damaged, OFFERED).catch((thrown) => thrown);
    if (!(opened instanceof UnusableWork)) expect(opened).toEqual(work);
  }),
);
