// n!
// It binds more tightly than any other operator. An operand below 2 gives 1.
import { defineExtension } from 'acse';

export default defineExtension((lance) => {
  lance.postfix(['!'], (code, operand) => {
    const factor = code.newRegister(code.evaluate(operand));
    const product = code.newRegister(1);
    const top = code.newLabel('factorial');
    const end = code.newLabel('end_factorial');
    code.placeLabel(top);
    code.branch(factor, '<', 2, end);
    code.emit('MUL', product, product, factor);
    code.emit('SUB', factor, factor, 1);
    code.jump(top);
    code.placeLabel(end);
    return product;
  });
});
