/** Marks whole lines, in the source and in listings. Any edit clears the marks. */
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

export class LineMarks {
  private readonly replace = StateEffect.define<readonly number[]>();
  readonly extension: Extension;

  constructor(className: string) {
    const mark = Decoration.line({ class: className });
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, docChanged, newDoc }) => {
        const effect = effects.findLast((each) => each.is(this.replace));
        if (!effect) return docChanged ? Decoration.none : marks;
        const lines = (effect.value as number[]).filter((line) => line <= newDoc.lines);
        return Decoration.set(lines.map((line) => mark.range(newDoc.line(line).from)));
      },
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  /** `lines` count from 1, and are in order. */
  set(view: EditorView, lines: readonly number[], reveal: boolean): void {
    view.dispatch({ effects: this.replace.of(lines) });
    if (reveal) scrollToLines(view, lines);
  }
}

/** Does nothing if one of them is in sight. */
export function scrollToLines(view: EditorView, lines: readonly number[]): void {
  const { doc } = view.state;
  const starts = lines.filter((line) => line <= doc.lines).map((line) => doc.line(line).from);
  if (starts.length === 0 || starts.some((start) => isInSight(view, start))) return;
  // Only this pane may move: `scrollIntoView` would scroll a narrow page as well.
  view.scrollDOM.scrollTop = view.lineBlockAt(starts[0]).top - view.scrollDOM.clientHeight / 3;
}

function isInSight(view: EditorView, position: number): boolean {
  const { top, bottom } = view.lineBlockAt(position);
  const { scrollTop, clientHeight } = view.scrollDOM;
  return top >= scrollTop && bottom + view.documentPadding.top <= scrollTop + clientHeight;
}

/** The lines that belong to what the user points at. */
export const LIT = new LineMarks('lit');
/** The line that runs next. */
export const NEXT = new LineMarks('next');

/** Reports the line under the pointer or, when the pointer is elsewhere, that of the cursor. */
export function pointing(report: (line: number | undefined) => void): Extension {
  const cursorLine = ({ hasFocus, state }: EditorView): number | undefined =>
    hasFocus ? state.doc.lineAt(state.selection.main.head).number : undefined;
  return [
    EditorView.domEventObservers({
      mousemove({ clientY }, view) {
        const height = clientY - view.documentTop;
        const { from, bottom } = view.lineBlockAtHeight(height);
        report(height <= bottom ? view.state.doc.lineAt(from).number : undefined);
      },
      mouseleave: (_, view) => report(cursorLine(view)),
    }),
    EditorView.updateListener.of(({ view, selectionSet, focusChanged }) => {
      if (selectionSet || focusChanged) report(cursorLine(view));
    }),
  ];
}
