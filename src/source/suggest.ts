import { distance } from 'fastest-levenshtein';

/** Longer words are not typed by hand, and would be slow to compare. */
const MAX_LENGTH = 64;

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > MAX_LENGTH) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.floor(word.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > bestDistance) continue;
    const meant = candidate.toLowerCase();
    const apart = isSwap(typed, meant) ? 0.5 : distance(typed, meant);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** Two neighbours swapped are one slip of the fingers, though two edits. */
function isSwap(typed: string, meant: string): boolean {
  const at = [...typed].findIndex((letter, i) => letter !== meant[i]);
  return at >= 0 && meant === typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2);
}

export const didYouMean = (near: string | undefined): string | undefined =>
  near && `did you mean '${near}'?`;
