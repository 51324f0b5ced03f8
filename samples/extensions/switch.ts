// switch (x) { case 1: statements  case 2: statements  default: statements }
// As in C, each case falls through to the next. The extension `break` leaves a switch.
import { breakTarget, clause, context, defineExtension, type Label } from 'acse';
import { expression, many, oneOf, statements } from 'acse';

const switches = context<Map<number | 'default', Label>>();

const opening = clause(['{'], (code) => {
  const [labels, end] = [new Map<number | 'default', Label>(), code.newLabel('end_switch')];
  code.enter(switches, labels);
  code.enter(breakTarget, end);
  return { labels, end };
});

const caseValue = clause(['case', expression], (code, given) => {
  if (code.constantOf(given) === undefined) code.error('a case must be a constant', given);
  return code.constantOf(given) ?? 0;
});

const heading = clause([oneOf(caseValue, 'default'), ':'], (code, key) => {
  const [labels] = code.enclosing(switches);
  if (labels.has(key)) code.error('this switch has that case already');
  return labels.set(key, code.newLabel('case')).get(key)!;
});

export default defineExtension((lance) => {
  const syntax = ['switch', '(', expression, ')', opening, many(heading, statements), '}'] as const;
  lance.statement(syntax, (code, subject, { labels, end }, cases) => {
    const value = code.evaluate(subject);
    for (const [key, label] of labels) if (key !== 'default') code.branch(value, '==', key, label);
    code.jump(labels.get('default') ?? end);
    for (const [label, body] of cases) {
      code.placeLabel(label);
      code.insert(body);
    }
    code.placeLabel(end);
  });
});
