// Thai, Lao, Burmese and Khmer have no spaces between their words, so only a dictionary can find them.
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;

// The segmenter is slow on long text, so it gets only this many UTF-16 units on each side of the break.
const CONTEXT = 100;

let segmenter: Intl.Segmenter | undefined;

/** The last offset up to `limit` at which a word of such a script starts, or `after` if there is none after that. */
export function findWordBreak(line: string, after: number, limit: number): number {
  const from = Math.max(after, limit - CONTEXT);
  if (!UNSPACED.test(line.slice(from, limit)) || !('Segmenter' in Intl)) return after;
  segmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
  const segments = segmenter.segment(line.slice(from, limit + CONTEXT));
  for (let at = limit; at > from; at--) {
    const word = segments.containing(at - from) as Intl.SegmentData;
    at = from + word.index;
    const isBetweenWords = word.isWordLike && UNSPACED.test(line.charAt(at - 1));
    if (isBetweenWords && at > from) return at;
  }
  return after;
}
