/** WebAssembly's numeric instructions, under the names that its specification gives them. */
import { signedLeb, unsignedLeb, type Code } from './code.js';

type Operator = (...operands: Code[]) => Code;

/** Instructions whose opcodes follow one another from `first`. */
function consecutive<Name extends string>(first: number, ...names: Name[]): Record<Name, Operator> {
  const operators = names.map((name, i) => [name, (...operands: Code[]) => [operands, first + i]]);
  return Object.fromEntries(operators) as Record<Name, Operator>;
}

// prettier-ignore
const integer = (comparisons: number, arithmetic: number) => ({
  ...consecutive(comparisons,
    'eqz', 'eq', 'ne', 'lt_s', 'lt_u', 'gt_s', 'gt_u', 'le_s', 'le_u', 'ge_s', 'ge_u'),
  ...consecutive(arithmetic,
    'add', 'sub', 'mul', 'div_s', 'div_u', 'rem_s', 'rem_u',
    'and', 'or', 'xor', 'shl', 'shr_s', 'shr_u', 'rotl', 'rotr'),
});

// prettier-ignore
const float = (comparisons: number, arithmetic: number) => ({
  ...consecutive(comparisons, 'eq', 'ne', 'lt', 'gt', 'le', 'ge'),
  ...consecutive(arithmetic,
    'abs', 'neg', 'ceil', 'floor', 'trunc', 'nearest', 'sqrt', 'add', 'sub', 'mul', 'div'),
});

const NO_ALIGNMENT_HINT = 0;

/** Addresses are in bytes. The offset is a constant added to the address. */
const load =
  (opcode: number) =>
  (address: Code, offset = 0): Code => [address, opcode, NO_ALIGNMENT_HINT, unsignedLeb(offset)];

const store =
  (opcode: number) =>
  (address: Code, value: Code, offset = 0): Code =>
    load(opcode)([address, value], offset);

export const i32 = {
  const: (value: number): Code => [0x41, signedLeb(BigInt(value | 0))],
  load: load(0x28),
  load8_u: load(0x2d),
  store: store(0x36),
  store8: store(0x3a),
  ...integer(0x45, 0x6a),
  ...consecutive(0xa7, 'wrap_i64', 'trunc_f32_s'),
  ...consecutive(0xbc, 'reinterpret_f32'),
};

export const i64 = {
  const: (value: number | bigint): Code => [0x42, signedLeb(BigInt.asIntN(64, BigInt(value)))],
  load: load(0x29),
  store: store(0x37),
  ...integer(0x50, 0x7c),
  ...consecutive(0xac, 'extend_i32_s', 'extend_i32_u'),
};

export const f32 = {
  ...float(0x5b, 0x8b),
  ...consecutive(0xb2, 'convert_i32_s'),
  ...consecutive(0xbe, 'reinterpret_i32'),
};
