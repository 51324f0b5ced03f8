/** What each machine and its files are called, so that one can recognise another's without loading it. */
export const NAMES = {
  asc: { name: 'asc', language: 'ASC assembly', fileExtensions: ['.asc'] },
  nas: { name: 'nas', language: 'nas assembly', fileExtensions: ['.nas', '.as'] },
  isc: { name: 'isc', language: 'ISC assembly', fileExtensions: ['.isc'] },
  stackasm: { name: 'stackasm', language: 'stackasm assembly', fileExtensions: ['.stk'] },
} satisfies Record<string, Names>;

export interface Names {
  readonly name: string;
  readonly language: string;
  readonly fileExtensions: readonly string[];
}
