/** Explains the mnemonic under the pointer or, on Ctrl-I, that of the current line. */
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { activateHover, closeHoverTooltips, hoverTooltip, keymap } from '@codemirror/view';
import { html } from '../dom.js';
import type { MachineSummary } from '../shipped.js';

export function explainMnemonics({ descriptions }: MachineSummary): Extension {
  const tooltips = hoverTooltip(
    ({ state }, position, side) => {
      const { name, from, to } = syntaxTree(state).resolveInner(position, side);
      if (name !== 'keyword') return null;
      const word = state.sliceDoc(from, to);
      const description = descriptions[word.toLowerCase()];
      const dom = html('div', { class: 'explanation' }, html('b', {}, word), ' ', description);
      return { pos: from, end: to, above: true, create: () => ({ dom }) };
    },
    { hideOnChange: true, hoverTime: 150 },
  );
  const keys = keymap.of([
    {
      key: 'Mod-i',
      run(view) {
        const { head } = view.state.selection.main;
        const line = view.state.doc.lineAt(head);
        const mnemonic = [...line.text.matchAll(/\w+/g)].find(([word]) =>
          Object.hasOwn(descriptions, word.toLowerCase()),
        );
        if (mnemonic) activateHover(view, line.from + mnemonic.index, 1);
        return true;
      },
    },
    {
      key: 'Escape',
      run(view) {
        view.dispatch({ effects: closeHoverTooltips });
        return false;
      },
    },
  ]);
  return [tooltips, keys];
}
