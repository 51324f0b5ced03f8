/** The one format in which every command shows a diagnostic. */
import type { Diagnostic } from './diagnostic.js';
import type { Location } from './source-file.js';

const COLOURS = { error: '1;31', warning: '1;33', note: '1;36', hint: '1;32', bold: '1', dim: '2' };
type Style = keyof typeof COLOURS;
type Paint = (style: Style, text: string) => string;

const TAB = '    ';
/** How much of a long line is shown on each side of where the span starts. */
const CONTEXT = 80;

/** Makes users' text safe to show: control characters could otherwise drive the terminal. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (c) => (c === '\t' ? TAB : '\ufffd'));

const MAX_EXCERPT_LENGTH = 100;

/** Users' text for a comment or a table: safe to show, and no longer than a line. */
export function excerptOf(text: string): string {
  const trimmed = text.trim();
  const isLong = trimmed.length > MAX_EXCERPT_LENGTH;
  return printable(isLong ? `${trimmed.slice(0, MAX_EXCERPT_LENGTH)}...` : trimmed);
}

export function renderDiagnostic(diagnostic: Diagnostic, colour = false): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${COLOURS[style]}m${text}\x1b[0m` : text);
  const { severity, message, code, hint, notes = [] } = diagnostic;
  const lines = [
    `${heading(diagnostic, severity, message, paint)} ${paint('dim', `[${code}]`)}`,
    ...excerpt(diagnostic, severity, paint),
    ...(hint ? [`  ${paint('hint', 'hint:')} ${printable(hint)}`] : []),
    ...notes.flatMap((note) => [
      heading(note, 'note', note.message, paint),
      ...excerpt(note, 'note', paint),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

function heading(place: Partial<Location>, style: Style, message: string, paint: Paint): string {
  const where = [place.file, place.line, place.column].filter((part) => part !== undefined);
  const prefix = where.length > 0 ? `${paint('bold', `${printable(where.join(':'))}:`)} ` : '';
  return `${prefix}${paint(style, `${style}:`)} ${paint('bold', printable(message))}`;
}

function excerpt(place: Partial<Location>, style: Style, paint: Paint): string[] {
  const { sourceLine, line, column, endLine, endColumn } = place;
  if (sourceLine === undefined || column === undefined) return [];
  const text = sourceLine.trimEnd();
  const start = column - 1;
  const limit = start + CONTEXT;
  const end = Math.min(limit, endLine === line && endColumn ? endColumn - 1 : text.length);
  const cut = Math.max(0, start - CONTEXT);
  const before = (cut > 0 ? '...' : '') + printable(sourceLine.slice(cut, start));
  const marked = printable(text.slice(start, end));
  const after = printable(text.slice(end, limit)) + (text.length > limit ? '...' : '');
  const gutter = ` ${line} `;
  const underline = paint(style, '^'.repeat(Math.max(1, width(marked))));
  return [
    `${paint('dim', `${gutter}|`)} ${before}${marked}${after}`.trimEnd(),
    `${paint('dim', `${' '.repeat(gutter.length)}|`)} ${' '.repeat(width(before))}${underline}`,
  ];
}

/** Accents that combine with a letter take no column of their own. */
const width = (text: string): number => [...text.replace(/\p{M}/gu, '')].length;
