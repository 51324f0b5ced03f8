/** The languages that the editor takes: LanCE, and the assembly of each machine. */
import type { MachineSummary } from './shipped.js';
import { LANCE } from './work/work.js';

const TITLES: Partial<Record<string, string>> = {
  mace: 'MACE',
  asc: 'ASC',
  isc: 'ISC',
  stackasm: 'postfix',
};

export const machineTitle = (name: string): string => TITLES[name] ?? name;

export const languageTitle = (language: string): string =>
  language === LANCE ? 'LanCE' : `${machineTitle(language)} assembly`;

type Machines = readonly Pick<MachineSummary, 'name' | 'fileExtensions'>[];

export function languageOfFile(name: string, machines: Machines): string {
  const ends = (extension: string): boolean => name.toLowerCase().endsWith(extension);
  return machines.find(({ fileExtensions }) => fileExtensions.some(ends))?.name ?? LANCE;
}

/** The name with the usual extension of a language. */
export function nameIn(language: string, name: string, machines: Machines): string {
  const extension = machines.find((machine) => machine.name === language)?.fileExtensions[0];
  return name.replace(/\.[^.]*$/, '') + (extension ?? '.src');
}
