/** A file of one kind given where another is needed. */
import { error, type Problem } from '../diagnostic.js';

export const wrongKindOfFile = (found: string, wanted: string, hint?: string): Problem =>
  error('wrong-kind-of-file', `this is ${found}, not ${wanted}`, hint);

export const truncatedObject = (bytes: number): Problem =>
  error(
    'truncated-object',
    `this object file is cut short: its ${bytes} bytes are not a header and whole words`,
    'build it again, or copy it again in binary mode',
  );
