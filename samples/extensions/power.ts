// a ** b
// It binds more tightly than *, and groups to the right. An exponent below 1 gives 1.
import { defineExtension } from 'acse';

export default defineExtension((lance) => {
  lance.infix(['**'], { above: '*', associativity: 'right' }, (code, left, right) => {
    const base = code.newRegister(code.evaluate(left));
    const exponent = code.newRegister(code.evaluate(right));
    const result = code.newRegister(1);
    const top = code.newLabel('power');
    const square = code.newLabel('square');
    const end = code.newLabel('end_power');

    // One round for each bit of the exponent.
    code.placeLabel(top);
    code.branch(exponent, '<=', 0, end);
    code.jumpUnless(code.binary(exponent, '&', 1), square);
    code.emit('MUL', result, result, base);
    code.placeLabel(square);
    code.emit('MUL', base, base, base);
    code.emit('SHR', exponent, exponent, 1);
    code.jump(top);
    code.placeLabel(end);
    return result;
  });
});
