/** Random LanCE programs, as trees, in the shapes that the optimiser looks for. */
import fc from 'fast-check';

export const SCALARS = ['a', 'b', 'c', 'd', 'e', 'f', 'i', 'j', 'k'];
export const ARRAYS = { v: 64, w: 64 };
const COUNTERS = ['i', 'j', 'k'];

/** Loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const levelOf = (operator) => LEVELS.findIndex((level) => level.split(' ').includes(operator));
const OPERATORS = LEVELS.flatMap((level) => level.split(' '));
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

const EDGES = [31, 32, 33, 255, 32767, 32768, 65535, 65536, 524287, 524288, 8388607, 8388608];
const EXTREMES = [2 ** 30, 2 ** 31 - 2, 2 ** 31 - 1, -(2 ** 31), 1 - 2 ** 31];

const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const among = (values) => fc.noBias(fc.constantFrom(...values));

const word = weighted(
  [8, between(-3, 9)],
  [2, among([...EDGES, ...EDGES.map((edge) => -edge), ...EXTREMES])],
  [1, fc.noBias(fc.integer())],
);

// A number is a constant and a string a variable. All else is a list that starts with its kind.
const binary = (operators, left, right) =>
  fc.tuple(fc.constant('binary'), among(operators), left, right);
const scalar = among(SCALARS);
const counter = among(COUNTERS);
const small = between(0, 5);

const linear = fc.oneof(
  small,
  counter,
  binary(['+'], counter, fc.oneof(small, counter)),
  binary(['+'], binary(['*', '<<'], counter, between(1, 2)), fc.oneof(small, counter)),
  binary(['-'], between(20, 40), counter),
  binary(['+'], binary(['-'], counter, counter), between(20, 30)),
);
const indexFrom = (inner) => weighted([5, linear], [2, binary(['&'], inner, fc.constant(63))]);
const array = among(Object.keys(ARRAYS));

function expressionOfDepth(depth) {
  if (depth === 0) return weighted([2, word], [4, scalar]);
  const inner = expressionOfDepth(depth - 1);
  const nonZero = fc.oneof(word.filter(Boolean), binary(['|'], inner, fc.constant(1)));
  return weighted(
    [30, inner],
    [
      30,
      binary(
        OPERATORS.filter((operator) => !'/%'.includes(operator)),
        inner,
        inner,
      ),
    ],
    [20, binary(['+', '-', '*'], inner, inner)],
    [8, binary(['/', '%'], inner, nonZero)],
    [1, binary(['/', '%'], inner, inner)],
    [15, fc.tuple(fc.constant('element'), array, indexFrom(inner))],
    [8, fc.tuple(fc.constant('unary'), among(['-', '!']), inner)],
  );
}

const expression = expressionOfDepth(3);
const comparison = binary(COMPARISONS, expressionOfDepth(1), expressionOfDepth(1));
const condition = fc.oneof(
  scalar,
  comparison,
  expression,
  binary(['&&', '||'], comparison, fc.oneof(comparison, binary(['&&', '||'], scalar, comparison))),
);
const target = weighted([12, among(SCALARS.slice(0, 6))], [1, counter]);

const simple = weighted(
  [20, fc.tuple(fc.constant('assign'), target, expression)],
  [10, fc.tuple(fc.constant('assign'), target, fc.oneof(between(0, 1), scalar))],
  [10, fc.tuple(target, expression).map(([x, by]) => ['assign', x, ['binary', '+', x, by]])],
  [20, fc.tuple(fc.constant('store'), array, indexFrom(scalar), expression)],
  [14, fc.tuple(fc.constant('write'), expression)],
  [4, fc.tuple(fc.constant('read'), target)],
  [1, fc.tuple(condition).map(([test]) => ['if', test, [['return']], []])],
);

/** Counts up or down, sometimes at the very end of the range, and sometimes on a flag too. */
const countedLoop = (name, body) =>
  fc
    .record({
      from: weighted([8, between(0, 2)], [1, binary(['&'], scalar, fc.constant(3))]),
      to: weighted([5, between(0, 8)], [2, binary(['&'], scalar, fc.constant(7))], [1, scalar]),
      shift: weighted([12, fc.constant(0)], [1, among([2 ** 31 - 9, -(2 ** 31)])]),
      step: among([1, 1, 1, 2, 3]),
      inclusive: fc.boolean(),
      down: fc.boolean(),
      kind: among(['while', 'while', 'do']),
      also: weighted([4, fc.constant(undefined)], [1, condition]),
      body,
    })
    .map(({ from, to, shift, step, inclusive, down, kind, also, body }) => {
      const ends = [from, to].map((end) => (shift ? ['binary', '+', end, shift] : end));
      const [start, limit] = down ? ends.reverse() : ends;
      const test = ['binary', (down ? '>' : '<') + (inclusive ? '=' : ''), name, limit];
      const advance = ['assign', name, ['binary', down ? '-' : '+', name, step]];
      const whole = also === undefined ? test : ['binary', '&&', test, also];
      return [
        'block',
        [
          ['assign', name, start],
          [kind, whole, [...body, advance]],
        ],
      ];
    });

function statementsOfDepth(depth, maxLength) {
  if (depth === 0) return fc.array(simple, { minLength: 1, maxLength });
  const inner = statementsOfDepth(depth - 1, 3);
  const statement = weighted(
    [5, simple],
    [2, fc.tuple(fc.constant('if'), condition, inner, fc.oneof(inner, fc.constant([])))],
    [3, countedLoop(COUNTERS[depth - 1], inner)],
  );
  return fc.array(statement, { minLength: 1, maxLength });
}

const checksum = (name) => [
  ['assign', 'i', 0],
  [
    'while',
    ['binary', '<', 'i', ARRAYS[name]],
    [
      ['assign', 'j', ['binary', '+', ['binary', '*', 'j', 31], ['element', name, 'i']]],
      ['assign', 'i', ['binary', '+', 'i', 1]],
    ],
  ],
  ['write', 'j'],
];

/** Reading some variables first hides their values from the optimiser. */
export const lancePrograms = fc
  .record({
    initial: fc.array(word, { maxLength: 6 }),
    read: fc.subarray(SCALARS.slice(0, 6)),
    body: statementsOfDepth(3, 6),
    shown: fc.subarray(SCALARS),
    input: fc.array(word, { minLength: 12, maxLength: 12 }),
  })
  .map(({ initial, read, body, shown, input }) => ({
    initial,
    input,
    body: [
      ...read.map((name) => ['read', name]),
      ...body,
      ...shown.map((name) => ['write', name]),
      ...Object.keys(ARRAYS).flatMap(checksum),
    ],
  }));

/** With no more parentheses than precedence needs, so that the parser is tested too. */
function printExpression(node, level = 0) {
  if (!Array.isArray(node)) return node < 0 ? `(${node})` : `${node}`;
  const [kind, name, first, second] = node;
  if (kind === 'element') return `${name}[${printExpression(first)}]`;
  if (kind === 'unary') return `(${name}${printExpression(first, LEVELS.length)})`;
  const own = levelOf(name);
  const text = `${printExpression(first, own)} ${name} ${printExpression(second, own + 1)}`;
  return own < level ? `(${text})` : text;
}

const printBlock = (statements) => `{\n${statements.map(printStatement).join('\n')}\n}`;

function printStatement([kind, first, second, third]) {
  const print = printExpression;
  return {
    assign: () => `${first} = ${print(second)};`,
    store: () => `${first}[${print(second)}] = ${print(third)};`,
    read: () => `read(${first});`,
    write: () => `write(${print(first)});`,
    return: () => 'return;',
    block: () => first.map(printStatement).join('\n'),
    if: () =>
      `if (${print(first)}) ${printBlock(second)}${third.length ? ` else ${printBlock(third)}` : ''}`,
    while: () => `while (${print(first)}) ${printBlock(second)}`,
    do: () => `do ${printBlock(second)} while (${print(first)});`,
  }[kind]();
}

export function printLance({ initial, body }) {
  const scalars = SCALARS.map((name, at) =>
    at < initial.length ? `${name} = ${initial[at]}` : name,
  );
  const arrays = Object.entries(ARRAYS).map(([name, size]) => `${name}[${size}]`);
  return `int ${[...scalars, ...arrays].join(', ')};\n${body.map(printStatement).join('\n')}\n`;
}
