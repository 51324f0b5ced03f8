// exists e in v (condition)
// 1 if the condition holds for some element e of the array v, and 0 if not.
import { array, clause, defineExtension, expression, name } from 'acse';

// A clause's action runs before the rest of the rule is parsed, so the condition can use the name.
const binder = clause([name, 'in', array], (code, word, elements) => {
  const element = code.newRegister();
  code.bind(word, element);
  return { element, elements };
});

export default defineExtension((lance) => {
  lance.expression(
    ['exists', binder, '(', expression, ')'],
    (code, { element, elements }, condition) => {
      const i = code.newRegister(0);
      const top = code.newLabel('exists');
      const end = code.newLabel('end_exists');
      code.placeLabel(top);
      code.assign(element, code.load(elements, i));
      code.jumpIf(condition, end);
      code.emit('ADD', i, i, 1);
      code.branch(i, '<', elements.size, top);
      code.placeLabel(end);
      return code.binary(i, '<', elements.size);
    },
  );
});
