/** As in "1 block" and "1,024 blocks". `toLocaleString` would take longer to load than we to run. */
export const count = (number: number, noun: string): string =>
  `${String(number).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${noun}${number === 1 ? '' : 's'}`;
