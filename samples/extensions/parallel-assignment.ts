// a, b = b, a;
// Every index and every value is computed before anything is assigned.
import { defineExtension, expression, list, target } from 'acse';

export default defineExtension((lance) => {
  lance.statement(
    [target, ',', list(target), '=', list(expression), ';'],
    (code, first, others, sources) => {
      const places = [first, ...others].map((each) => code.evaluate(each));
      const values = sources.map((each) => code.evaluate(each));
      if (places.length === values.length) {
        places.forEach((place, i) => code.assign(place, values[i]));
      } else code.error(`${places.length} targets need as many values, not ${values.length}`);
    },
  );
});
