/** Ties a compiled image to its source. */
import type { DebugInfo, VariableInfo } from '../../engine/debug-info.js';
import type { Allocated } from '../../regalloc/allocated.js';
import { placeVariables } from '../../regalloc/places.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Assembled } from '../assembler.js';
import { slotLabel } from './data-section.js';
import type { Emitted } from './emit.js';

export function describeImage(
  source: SourceFile,
  allocated: Allocated,
  { addresses, arrayLabels }: Emitted,
  { spans, labels }: Assembled,
): DebugInfo {
  let variables: VariableInfo[] | undefined;
  return {
    source,
    spans,
    labels,
    /** Found on first use: only a debugger or a map asks. */
    get variables() {
      return (variables ??= placeVariables(allocated, {
        addressOf: (position) => addresses[position],
        slotAddress: (slot) => labels.get(slotLabel(slot))!,
        arrayAddress: (index) => labels.get(arrayLabels[index])!,
      }));
    },
  };
}
