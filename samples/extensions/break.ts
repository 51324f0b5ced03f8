// break; leaves the innermost loop or switch. continue; goes on to the loop's next round.
// A rule that takes a `loopBody` offers both targets, so these work in other extensions' loops too.
import { breakTarget, continueTarget, defineExtension } from 'acse';

export default defineExtension((lance) => {
  lance.statement(['break', ';'], (code) => {
    const [innermost] = code.enclosing(breakTarget);
    if (innermost) code.jump(innermost);
    else code.error("this 'break' is not inside a loop or a switch");
  });

  lance.statement(['continue', ';'], (code) => {
    const [innermost] = code.enclosing(continueTarget);
    if (innermost) code.jump(innermost);
    else code.error("this 'continue' is not inside a loop");
  });
});
