// for (i = 0; i < n; i = i + 1) statement
// As in C, any of the three parts may be left out.
import { assignment, defineExtension, expression, loopBody, optional } from 'acse';

const heading = [
  optional(assignment),
  ';',
  optional(expression),
  ';',
  optional(assignment),
] as const;

export default defineExtension((lance) => {
  lance.statement(['for', '(', ...heading, ')', loopBody], (code, start, condition, step, body) => {
    const top = code.newLabel('for');
    const end = code.newLabel('end_for');
    if (start) code.insert(start);
    code.placeLabel(top);
    if (condition) code.jumpUnless(condition, end);
    code.insert(body);
    // The step was parsed before the body, but its code goes after it.
    if (step) code.insert(step);
    code.jump(top);
    code.placeLabel(end);
  });
});
