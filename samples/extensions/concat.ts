// c = a ~ b;
// Fills the array c with the elements of a and then those of b, as far as they fit.
import { array, defineExtension, type Code, type LanceArray } from 'acse';

export default defineExtension((lance) => {
  lance.statement([array, '=', array, '~', array, ';'], (code, result, front, back) => {
    // From the last element to the first, so that `c = a ~ c` reads each before overwriting it.
    copy(code, back, result, front.size);
    copy(code, front, result, 0);
  });
});

function copy(code: Code, from: LanceArray, to: LanceArray, offset: number): void {
  const count = Math.min(from.size, to.size - offset);
  if (count <= 0) return;
  const i = code.newRegister(count - 1);
  const top = code.newLabel('concat');
  code.placeLabel(top);
  code.store(to, code.binary(i, '+', offset), code.load(from, i));
  code.emit('SUB', i, i, 1);
  code.branch(i, '>=', 0, top);
}
