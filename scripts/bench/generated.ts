/** A long LanCE program of mixed statements, the same every time. ACSE 1.2.3 accepts it. */

const VARIABLES = 40;

/** It reads one number, and ends after a few times as many steps as it has statements. */
export function generateProgram(statements: number): string {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const name = (): string => `x${below(VARIABLES)}`;
  const operator = (): string => '+-*+-&|'[below(7)];
  const operand = (): string => [name(), name(), `${1 + below(99)}`, `v[${name()} & 15]`][below(4)];
  const assignment = (): string =>
    `${name()} = ${name()} ${operator()} ${operand()} + ${1 + below(9)};`;
  const kinds = [
    () => [assignment()],
    () => [assignment()],
    () => [`v[${name()} & 15] = ${name()} + ${operand()};`],
    () => [
      `if ((${name()} & 7) < (${name()} & 7)) {`,
      `  ${assignment()}`,
      `} else ${assignment()}`,
    ],
    () => ['i = 0;', 'while (i < (n & 7)) {', `  ${name()} = ${name()} + v[i];`, '  i = i + 1; }'],
  ];

  const names = Array.from({ length: VARIABLES }, (_, index) => `x${index}`);
  const lines = ['read(n);', ...names.map((each, index) => `${each} = n + ${index};`)];
  while (lines.length + VARIABLES < statements) lines.push(...kinds[below(kinds.length)]());
  const ending = names.map((each) => `write(${each});`);
  return [`int n, i, v[16], ${names.join(', ')};`, ...lines, ...ending, ''].join('\n');
}
