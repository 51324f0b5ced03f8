import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../support/programs.js';

const said = (extension) => (text, input) => outcomeOf(`p.${extension}`, text, { input });
const [asc, nas, isc, stk] = ['asc', 'nas', 'isc', 'stk'].map(said);

describe('ASC', () => {
  test('an empty program', () => {
    expect(asc('# nothing\n')).toMatchInlineSnapshot(`
      "p.asc:1:1: error: the program has no instructions [no-instructions]
       1 | # nothing
         | ^
      "
    `);
  });

  test('an instruction in column 1', () => {
    expect(asc('CONSTI 1\n STOP\n')).toMatchInlineSnapshot(`
      "p.asc:1:1: error: 'CONSTI' starts in column 1, so it is a label [instruction-not-indented]
       1 | CONSTI 1
         | ^^^^^^
        hint: put a space or a tab before an instruction
      "
    `);
  });

  test('a label that looks like an instruction', () => {
    expect(asc('WRITEI\n STOP\n')).toMatchInlineSnapshot(`
      "p.asc:1:1: warning: 'WRITEI' starts in column 1, so it is a label, and nothing jumps to it [label-looks-like-instruction]
       1 | WRITEI
         | ^^^^^^
        hint: put a space or a tab before an instruction
      "
    `);
  });

  test('a misspelt mnemonic and label', () => {
    expect(asc(' WRITI\n GOTO agian\nagain STOP\n')).toMatchInlineSnapshot(`
      "p.asc:1:2: error: 'WRITI' is not an instruction [unknown-mnemonic]
       1 |  WRITI
         |  ^^^^^
        hint: did you mean 'WRITEI'?
      p.asc:2:7: error: the label 'agian' is never defined [undefined-label]
       2 |  GOTO agian
         |       ^^^^^
        hint: did you mean 'again'?
      "
    `);
  });

  test('too few values', () => {
    expect(asc(' ADDI\n')).toMatchInlineSnapshot(`
      "p.asc:1:2: error: stack underflow: there are too few values on the stack [stack-underflow]
       1 |  ADDI
         |  ^^^^
      "
    `);
  });

  test('an endless recursion', () => {
    expect(asc('f CALL 0,f\n')).toMatchInlineSnapshot(`
      "p.asc:1:3: error: stack overflow: the stack has room for 32767 values [stack-overflow]
       1 | f CALL 0,f
         |   ^^^^^^^^
        hint: look for a recursion that never ends, or a loop that pushes more than it pops
      "
    `);
  });

  test('no STOP', () => {
    expect(asc(' CONSTI 1\n')).toMatchInlineSnapshot(`
      "p.asc:1:2: error: no instruction follows this one [ran-off-the-code]
       1 |  CONSTI 1
         |  ^^^^^^^^
        hint: end the program with STOP
      "
    `);
  });

  test('a block of no size', () => {
    expect(asc(' ALLOC 0\n')).toMatchInlineSnapshot(`
      "p.asc:1:2: error: a block must have at least 1 word, not 0 [bad-block-size]
       1 |  ALLOC 0
         |  ^^^^^^^
      "
    `);
  });

  test('a full heap', () => {
    expect(asc(' ALLOC 40000\n')).toMatchInlineSnapshot(`
      "p.asc:1:2: error: there is no room between the stack and the heap for 40000 more words [heap-full]
       1 |  ALLOC 40000
         |  ^^^^^^^^^^^
      "
    `);
  });

  test('freeing what is no block', () => {
    expect(asc(' CONSTI 7\n FREE\n')).toMatchInlineSnapshot(`
      "p.asc:2:2: error: 7 is not the address of a block, so it cannot be freed [not-a-block]
       2 |  FREE
         |  ^^^^
      "
    `);
  });
});

describe('nas', () => {
  test('a short label', () => {
    expect(nas('jmp L1\n')).toMatchInlineSnapshot(`
      "p.nas:1:5: error: 'L1' is not a label [malformed-label]
       1 | jmp L1
         |     ^^
        hint: a label is L and exactly three digits, as in L042
      "
    `);
  });

  test('a label defined again', () => {
    expect(nas('L001: jmp L001 L001: end\n')).toMatchInlineSnapshot(`
      "p.nas:1:16: warning: the label 'L001' is defined again, and every use means this one [label-redefined]
       1 | L001: jmp L001 L001: end
         |                ^^^^
      p.nas:1:1: note: this definition is ignored
       1 | L001: jmp L001 L001: end
         | ^^^^
      "
    `);
  });

  test('an unclosed string', () => {
    expect(nas('push "abc\n')).toMatchInlineSnapshot(`
      "p.nas:1:6: error: this string is never closed [unclosed-string]
       1 | push "abc
         |      ^^^^
        hint: end it with '"'; \\" does not end it
      "
    `);
  });

  test('a bad character', () => {
    expect(nas("push 'ab'\n")).toMatchInlineSnapshot(`
      "p.nas:1:6: error: this is not a character [malformed-character]
       1 | push 'ab'
         |      ^^^^
        hint: a character is one byte in single quotes, or '\\n', '\\t', '\\'' or ''
      "
    `);
  });

  test('a bad format', () => {
    expect(nas('push 1; puti "%f"\n')).toMatchInlineSnapshot(`
      "p.nas:1:14: error: this format has '%f', which is no conversion [bad-format]
       1 | push 1; puti "%f"
         |              ^^^^
        hint: a format has text, %% and at most one of %d %i %u %x %X %o %c %s
      "
    `);
  });

  test('two kinds of call', () => {
    expect(nas('call L001, 0\ncall L001\nL001: var 0, 0\n')).toMatchInlineSnapshot(`
      "p.nas:2:1: error: this call has no count of arguments, unlike the program's first [mixed-calls]
       2 | call L001
         | ^^^^^^^^^
        hint: write every call as 'call L, N', or every call as 'call L'
      p.nas:1:1: note: the first call is here
       1 | call L001, 0
         | ^^^^^^^^^^^^
      "
    `);
  });

  test('a call without a count or a var', () => {
    expect(nas('call L001\nL001: ret\n')).toMatchInlineSnapshot(`
      "p.nas:1:1: error: this call has no count of arguments, but 'L001' does not start with 'var' [call-without-var]
       1 | call L001
         | ^^^^^^^^^
        hint: write 'call L001, N', or start the function with 'var P, K'
      "
    `);
  });

  test('a bad sp', () => {
    expect(nas('push -1; pop sp\n')).toMatchInlineSnapshot(`
      "p.nas:1:10: error: sp would be -1, outside the stack (0 to 1048576) [bad-stack-pointer]
       1 | push -1; pop sp
         |          ^^^^^^
      "
    `);
  });

  test('a ret in the main program', () => {
    expect(nas('push 1; ret\n')).toMatchInlineSnapshot(`
      "p.nas:1:9: error: there is no call to return from [return-without-call]
       1 | push 1; ret
         |         ^^^
        hint: the main program stops with 'end'
      "
    `);
  });

  test('a division that overflows', () => {
    expect(nas('push -2147483648; push 65536; mul; push 65536; mul\npush -1; div\n'))
      .toMatchInlineSnapshot(`
      "p.nas:2:10: error: -9223372036854775808 divided by -1 does not fit in 64 bits [division-overflow]
       2 | push -1; div
         |          ^^^
      "
    `);
  });

  test('a number as a string', () => {
    expect(nas('push 5; puts\n')).toMatchInlineSnapshot(`
      "p.nas:1:9: error: 5 is not the address of a string [not-a-string]
       1 | push 5; puts
         |         ^^^^
      "
    `);
  });

  test('too many strings', () => {
    expect(nas('gets', 'x'.repeat(2 ** 26 + 1))).toMatchInlineSnapshot(`
      "p.nas:1:1: error: the strings need more than the limit of 64 MiB [strings-full]
       1 | gets
         | ^^^^
      "
    `);
  });
});

describe('the ISC', () => {
  test('an undefined name', () => {
    expect(isc('use a\nlim a cuont\nlabel count\n')).toMatchInlineSnapshot(`
      "p.isc:2:7: error: the name 'cuont' is never defined [undefined-name]
       2 | lim a cuont
         |       ^^^^^
        hint: did you mean 'count'?
      "
    `);
  });

  test('a name defined too late', () => {
    expect(isc('origin k\ndefine k 1\ncout 0\n')).toMatchInlineSnapshot(`
      "p.isc:1:8: error: 'k' is not defined above this line [not-defined-yet]
       1 | origin k
         |        ^
        hint: origin takes a number, or a constant or label that is defined higher up
      "
    `);
  });

  test('a name defined twice', () => {
    expect(isc('define k 1\nlabel k\ncout 0\n')).toMatchInlineSnapshot(`
      "p.isc:2:7: error: 'k' is already a constant [name-taken]
       2 | label k
         |       ^
      p.isc:1:8: note: it is defined here
       1 | define k 1
         |        ^
      "
    `);
  });

  test('a label as a register', () => {
    expect(isc('label top\ncout top\n')).toMatchInlineSnapshot(`
      "p.isc:2:6: error: 'top' is a label, but a register belongs here [wrong-kind-of-name]
       2 | cout top
         |      ^^^
        hint: put a label in a register with 'lim'
      p.isc:1:7: note: it is defined here
       1 | label top
         |       ^^^
      "
    `);
  });

  test('a released register', () => {
    expect(isc('use a\nrelease a\ncout a\n')).toMatchInlineSnapshot(`
      "p.isc:3:6: error: 'a' names no register at this point [register-not-live]
       3 | cout a
         |      ^
        hint: a name holds from its 'use' or 'register' down to its 'release'
      p.isc:2:9: note: it is released here
       2 | release a
         |         ^
      "
    `);
  });

  test('an instruction outside memory', () => {
    expect(isc('origin 8388607\ncout 0\ncout 0\n')).toMatchInlineSnapshot(`
      "p.isc:3:1: error: this instruction would be at address 8388608, outside memory (0 to 8388607) [placed-outside-memory]
       3 | cout 0
         | ^^^^^^
      p.isc:1:8: note: the load address is set here
       1 | origin 8388607
         |        ^^^^^^^
      "
    `);
  });

  test('two instructions at one address', () => {
    expect(isc('cout 0\norigin 0\ncout 0\n')).toMatchInlineSnapshot(`
      "p.isc:3:1: error: address 0 already holds an instruction [placed-on-instruction]
       3 | cout 0
         | ^^^^^^
      p.isc:1:1: note: this is the instruction there
       1 | cout 0
         | ^^^^^^
      p.isc:2:8: note: the load address is set here
       2 | origin 0
         |        ^
      "
    `);
  });

  test('a jump to nothing', () => {
    expect(isc('lim 1 99\njunc 1\n')).toMatchInlineSnapshot(`
      "p.isc:2:1: error: the run goes on at address 99, which holds no instruction [no-instruction-there]
       2 | junc 1
         | ^^^^^^
      "
    `);
  });

  test('loading an instruction', () => {
    expect(isc('load 1 0\n')).toMatchInlineSnapshot(`
      "p.isc:1:1: error: address 0 holds an instruction, which cannot be loaded or stored [code-as-data]
       1 | load 1 0
         | ^^^^^^^^
        hint: keep data at a label after the last instruction
      "
    `);
  });

  test('too many registers', () => {
    const uses = Array.from({ length: 33 }, (_, i) => `use r${i}\n`);
    expect(isc(`${uses.join('')}cout 0`)).toMatchInlineSnapshot(`
      "p.isc:33:5: error: there is no register left for 'r32': all 32 are reserved [no-free-register]
       33 | use r32
          |     ^^^
        hint: 'release' a name, or ask for more registers with 'isc -r N'
      "
    `);
  });
});

describe('the postfix machine', () => {
  test('a jump with an operand', () => {
    expect(stk('top: jmp top\n')).toMatchInlineSnapshot(`
      "p.stk:1:10: error: 'top' is more than jmp takes [extra-operand]
       1 | top: jmp top
         |          ^^^
        hint: a jump pops its target: write 'push top', then 'jmp' on the next line
      "
    `);
  });

  test('a misspelt label', () => {
    expect(stk('again: push agian\njmp\n')).toMatchInlineSnapshot(`
      "p.stk:2:1: error: jump to 'agian', which is a variable because no label has that name [jump-to-variable]
       2 | jmp
         | ^^^
        hint: did you mean 'again'?
      "
    `);
  });

  test('too many variables', () => {
    const pushes = Array.from({ length: 48577 }, (_, i) => `push v${i}\n`);
    expect(stk(pushes.join(''))).toMatchInlineSnapshot(`
      "p.stk:48577:1: error: there are more variables than the limit of 48576 [too-many-variables]
       48577 | push v48576
             | ^^^^^^^^^^^
      "
    `);
  });
});
