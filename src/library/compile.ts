/** LanCE to a MACE image by the shortest way, without the optimiser. */
import { buildFlowGraph } from '../ir/flow-graph.js';
import { analyzeLiveness } from '../ir/liveness.js';
import { translate, type TranslateOptions } from '../lance/translate.js';
import { assemble } from '../mace/assembler.js';
import type { Assembly } from '../mace/assembly.js';
import { emit } from '../mace/codegen/emit.js';
import { lower } from '../mace/codegen/lower.js';
import { explainWrongKind } from '../mace/file-kind.js';
import type { DescribedImage, ImageResult } from '../mace/load-object.js';
import { allocateRegisters } from '../regalloc/allocate.js';
import type { InputFile } from '../source/decode.js';
import { Reporter } from '../source/reporter.js';
import { SourceFile } from '../source/source-file.js';

export const [MIN_REGISTERS, MAX_REGISTERS] = [4, 31];

export interface CompileOptions extends TranslateOptions {
  readonly optimize?: boolean;
  readonly registers?: number;
}

interface Compiled extends ImageResult {
  readonly output?: DescribedImage & { readonly assembly: Assembly };
}

export function compile(file: InputFile, options: CompileOptions = {}): Compiled {
  const source = SourceFile.decode(file);
  const reporter = new Reporter(source);
  const translation = translate(source, reporter, options);
  if (!translation) {
    const wrongKind = explainWrongKind(file, 'lance');
    return { diagnostics: wrongKind ? [wrongKind] : reporter.diagnostics };
  }
  const graph = buildFlowGraph(lower(translation.program));
  const registers = Array.from({ length: options.registers ?? MAX_REGISTERS }, (_, i) => i + 1);
  const allocation = allocateRegisters(graph, analyzeLiveness(graph), {
    registers,
    scratchCount: 2,
  });
  const declarations = new Map(translation.symbols.map(({ name, span }) => [name, span]));
  const { assembly } = emit(graph.program, allocation, declarations);
  const assembled = assemble(assembly, reporter);
  if (!assembled) return { diagnostics: reporter.diagnostics };
  const { image, spans, labels } = assembled;
  const debugInfo = { source, spans, labels, variables: [] };
  return { output: { image, assembly, debugInfo }, diagnostics: reporter.diagnostics };
}
