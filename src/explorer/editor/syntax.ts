/** Colours the text of each language, and explains the mnemonic under the pointer. */
import { StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { classHighlighter } from '@lezer/highlight';
import type { MachineSummary } from '../shipped.js';
import { explainMnemonics } from './mnemonics.js';

/** Patterns are tried in this order, at the start of what is left of a line. */
interface Lexicon {
  readonly lineComment?: RegExp;
  readonly hasBlockComments?: boolean;
  readonly label?: RegExp;
  readonly register?: RegExp;
  /** What the editor's command for commenting out a line writes. */
  readonly commentMark?: string;
}

const C_COMMENTS = { lineComment: /^\/\/.*/, hasBlockComments: true, commentMark: '//' };
const LABEL = /^[A-Za-z_]\w*:/;

const ASSEMBLY_LEXICONS: Partial<Record<string, Lexicon>> = {
  mace: { ...C_COMMENTS, label: /^(?:[A-Za-z_]\w*:|\.[a-z]+)/i, register: /^R\d+\b/i },
  asc: { lineComment: /^#.*/, commentMark: '#' },
  nas: {
    ...C_COMMENTS,
    hasBlockComments: false,
    label: /^L\d{3}:?/i,
    register: /^(?:sb|fp|sp|in|ac)\b/i,
  },
  isc: C_COMMENTS,
  stackasm: { lineComment: /^(?:#|;|\/\/).*/, label: LABEL, commentMark: '#' },
};

export const lanceSyntax = (keywords: readonly string[]): Extension =>
  highlighting(C_COMMENTS, (word) => keywords.includes(word));

export const irSyntax = (): Extension =>
  highlighting({ ...C_COMMENTS, label: /^L\d+_\w+:?/, register: /^%\d+/ }, (word) =>
    /^(?:if|goto|read|write|check|halt|rotl|rotr)$/.test(word),
  );

export const assemblySyntax = (machine: MachineSummary): Extension => [
  highlighting(ASSEMBLY_LEXICONS[machine.name] ?? {}, (word) =>
    Object.hasOwn(machine.descriptions, word.toLowerCase()),
  ),
  explainMnemonics(machine),
];

function highlighting(lexicon: Lexicon, isKeyword: (word: string) => boolean): Extension {
  const language = StreamLanguage.define({
    startState: () => ({ inComment: false }),
    languageData: {
      commentTokens: { line: lexicon.commentMark },
    },
    token(stream, state) {
      if (!state.inComment && !(lexicon.hasBlockComments && stream.match('/*'))) {
        return nextToken(stream, lexicon, isKeyword);
      }
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    },
  });
  return [language, syntaxHighlighting(classHighlighter)];
}

function nextToken(
  stream: StringStream,
  { lineComment, label, register }: Lexicon,
  isKeyword: (word: string) => boolean,
): string | null {
  if (stream.eatSpace()) return null;
  if (lineComment && stream.match(lineComment)) return 'comment';
  if (label && stream.match(label)) return 'labelName';
  if (register && stream.match(register)) return 'atom';
  if (stream.match(/^(?:"(?:\\"|[^"])*"|'\\?.')/)) return 'string';
  if (stream.match(/^(?:#-?)?\d\w*/)) return 'number';
  if (stream.match(/^\w+/)) return isKeyword(stream.current()) ? 'keyword' : null;
  stream.next();
  return null;
}
