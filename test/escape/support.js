import fc from 'fast-check';
import { expect } from 'vitest';
import { createEscaper } from '../../src/escape/escapers.ts';

/**
 * Checks that an escaper ends in the same place however a text of `tokens` is cut, and that a copy goes its own way.
 * `escape` gives what an escaper makes of some values.
 */
export function checkReader(name, tokens, escape, numRuns) {
  const pieces = fc.array(fc.constantFrom(...tokens), { maxLength: 20 });
  const probe = (escaper) => {
    try {
      return escape(escaper);
    } catch (error) {
      expect(error.code).toBe('format');
      return error.message;
    }
  };
  fc.assert(
    fc.property(pieces, pieces, (script, other) => {
      const whole = createEscaper(name);
      whole.read(script.join(''));
      let cut = createEscaper(name);
      for (const char of script.join('')) {
        const spent = cut;
        cut = spent.copy();
        spent.read(other.join(''));
        cut.read(char);
      }
      expect(probe(cut)).toBe(probe(whole));
    }),
    { numRuns, seed: 1 },
  );
}
