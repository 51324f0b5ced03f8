/** Columns of plain text. */

export type TableCell = string | number;

/** A longer cell pushes the rest of its row along, so that it does not widen every row. */
const MAX_COLUMN_WIDTH = 48;

/** A column that holds a number is aligned to the right. */
export function table(rows: readonly (readonly TableCell[])[]): string {
  const widths: number[] = [];
  const isNumeric: boolean[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      const width = Math.min(MAX_COLUMN_WIDTH, String(cell).length);
      widths[column] = Math.max(widths[column] ?? 0, width);
      isNumeric[column] ||= typeof cell === 'number';
    });
  }
  const pad = (cell: TableCell, column: number): string =>
    String(cell)[isNumeric[column] ? 'padStart' : 'padEnd'](widths[column]);
  return rows.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}

export const hexWord = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');
