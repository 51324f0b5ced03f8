/** Finds the line of an extension that is to blame, from the call stack. */
import type { Location, SourceFile } from '../../source/source-file.js';
import type { Lance } from '../grammar/lance.js';

export interface Extension {
  readonly setUp: (lance: Lance) => void;
}

/** An extension, with what is known of the files that it is written in. */
export interface TraceableExtension extends Extension {
  /** By the name that stack traces use. The text is known if we loaded the file ourselves. */
  readonly files: ReadonlyMap<string, SourceFile | undefined>;
}

/** A moment at which an extension's code was running. */
export interface Origin {
  readonly extension: Extension;
  /** Its stack is only formatted if there is something to report. */
  readonly trace: Error;
}

/** `setUp` runs once for each program compiled, so it can keep that program's state in variables. */
export function defineExtension(setUp: (lance: Lance) => void): Extension {
  const caller = framesOf(new Error())[1];
  const extension: TraceableExtension = {
    setUp,
    files: new Map(caller && [[caller.file, undefined]]),
  };
  return extension;
}

export const originIn = (extension: Extension): Origin => ({ extension, trace: new Error() });

function framesOf(trace: Error): { file: string; line: number; column: number }[] {
  const frames = String(trace.stack).matchAll(/^(?:\s+at (?:.*? \()?|\S*@)(.+):(\d+):(\d+)\)?$/gm);
  return [...frames].map(([, file, line, column]) => ({ file, line: +line, column: +column }));
}

export function locateOrigin({ extension, trace }: Origin): Partial<Location> | undefined {
  const { files } = extension as Partial<TraceableExtension>;
  const frame = framesOf(trace).find(({ file }) => files?.has(file));
  const source = frame && files?.get(frame.file);
  if (!source) return frame;
  // Removing the types keeps the lines of a file, but not its columns.
  const line = source.lineSpan(Math.min(frame.line, source.lineCount));
  const indent = source.slice(line).search(/\S|$/);
  return source.locate({ start: line.start + indent, end: line.end });
}
