/** Problems in the assembly of ASC, nas, ISC and stackasm, and ways their runs can fail. */
import { error, quote, warning, type Problem } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

export const noInstructions = (): Problem =>
  error('no-instructions', 'the program has no instructions');

export const notIndented = (mnemonic: string): Problem =>
  error(
    'instruction-not-indented',
    `${quote(mnemonic)} starts in column 1, so it is a label`,
    'put a space or a tab before an instruction',
  );

export const labelLooksLikeInstruction = (label: string): Problem =>
  warning(
    'label-looks-like-instruction',
    `${quote(label)} starts in column 1, so it is a label, and nothing jumps to it`,
    'put a space or a tab before an instruction',
  );

export const malformedLabel = (text: string): Problem =>
  error(
    'malformed-label',
    `${quote(text)} is not a label`,
    'a label is L and exactly three digits, as in L042',
  );

export const labelRedefined = (name: string): Problem =>
  warning(
    'label-redefined',
    `the label ${quote(name)} is defined again, and every use means this one`,
  );

export const unclosedString = (): Problem =>
  error('unclosed-string', 'this string is never closed', `end it with '"'; \\" does not end it`);

export const malformedCharacter = (): Problem =>
  error(
    'malformed-character',
    'this is not a character',
    "a character is one byte in single quotes, or '\\n', '\\t', '\\'' or ''",
  );

export const badFormat = (reason: string): Problem =>
  error(
    'bad-format',
    `this format ${reason}`,
    'a format has text, %% and at most one of %d %i %u %x %X %o %c %s',
  );

export const mixedCalls = (hasCount: boolean): Problem =>
  error(
    'mixed-calls',
    `this call has ${hasCount ? 'a' : 'no'} count of arguments, unlike the program's first`,
    "write every call as 'call L, N', or every call as 'call L'",
  );

export const callWithoutVar = (label: string): Problem =>
  error(
    'call-without-var',
    `this call has no count of arguments, but ${quote(label)} does not start with 'var'`,
    `write 'call ${label}, N', or start the function with 'var P, K'`,
  );

export const undefinedName = (name: string, hint?: string): Problem =>
  error('undefined-name', `the name ${quote(name)} is never defined`, hint);

export const notDefinedYet = (name: string, directive: string): Problem =>
  error(
    'not-defined-yet',
    `${quote(name)} is not defined above this line`,
    `${directive} takes a number, or a constant or label that is defined higher up`,
  );

export const nameTaken = (name: string, kind: string, hint?: string): Problem =>
  error('name-taken', `${quote(name)} is already a ${kind}`, hint);

export const wrongKindOfName = (name: string, kind: string, wanted: string): Problem =>
  error('wrong-kind-of-name', `${quote(name)} is a ${kind}, but ${wanted} belongs here`);

export const registerNotLive = (name: string): Problem =>
  error(
    'register-not-live',
    `${quote(name)} names no register at this point`,
    "a name holds from its 'use' or 'register' down to its 'release'",
  );

export const noFreeRegister = (name: string, count: number): Problem =>
  error(
    'no-free-register',
    `there is no register left for ${quote(name)}: all ${count} are reserved`,
    "'release' a name, or ask for more registers with 'isc -r N'",
  );

export const placedOutsideMemory = (address: number, words: number): Problem =>
  error(
    'placed-outside-memory',
    `this instruction would be at address ${address}, outside memory (0 to ${words - 1})`,
  );

export const placedOnInstruction = (address: number): Problem =>
  error('placed-on-instruction', `address ${address} already holds an instruction`);

export const tooManyVariables = (limit: number): Problem =>
  error('too-many-variables', `there are more variables than the limit of ${limit}`);

export const stackUnderflow = (): Problem =>
  error('stack-underflow', 'stack underflow: there are too few values on the stack');

export const stackOverflow = (words: number): Problem =>
  error(
    'stack-overflow',
    `stack overflow: the stack has room for ${words} values`,
    'look for a recursion that never ends, or a loop that pushes more than it pops',
  );

export const badStackPointer = (value: bigint, cells: number): Problem =>
  error('bad-stack-pointer', `sp would be ${value}, outside the stack (0 to ${cells})`);

export const returnWithoutCall = (): Problem =>
  error(
    'return-without-call',
    'there is no call to return from',
    "the main program stops with 'end'",
  );

export const noInstructionAt = (address: number | bigint): Problem =>
  error(
    'no-instruction-there',
    `the run goes on at address ${address}, which holds no instruction`,
  );

export const ranOffTheCode = (hint: string): Problem =>
  error('ran-off-the-code', 'no instruction follows this one', hint);

export const jumpToVariable = (name: string, near?: string): Problem =>
  error(
    'jump-to-variable',
    `jump to ${quote(name)}, which is a variable because no label has that name`,
    didYouMean(near),
  );

export const codeAsData = (address: number): Problem =>
  error(
    'code-as-data',
    `address ${address} holds an instruction, which cannot be loaded or stored`,
    'keep data at a label after the last instruction',
  );

export const badBlockSize = (size: number): Problem =>
  error('bad-block-size', `a block must have at least 1 word, not ${size}`);

export const heapFull = (size: number): Problem =>
  error('heap-full', `there is no room between the stack and the heap for ${size} more words`);

export const notABlock = (address: number): Problem =>
  error('not-a-block', `${address} is not the address of a block, so it cannot be freed`);

export const divisionOverflow = (dividend: bigint): Problem =>
  error('division-overflow', `${dividend} divided by -1 does not fit in 64 bits`);

export const notAString = (value: bigint): Problem =>
  error('not-a-string', `${value} is not the address of a string`);

export const stringsFull = (mebibytes: number): Problem =>
  error('strings-full', `the strings need more than the limit of ${mebibytes} MiB`);

export const tooBigForMachine = (
  machine: string,
  needed: number,
  limit: number,
  what: string,
): Problem =>
  error(
    'too-big-for-machine',
    `the program needs ${needed} ${what}, but ${machine} has room for ${limit}`,
    'make it smaller, or choose another --target',
  );
