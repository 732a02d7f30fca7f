import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCommonReading, readCommon, splitReading } from '../../../src/escape/sql/common.ts';
import { SqlEscaper } from '../../../src/escape/sql/escaper.ts';
import { readScript } from '../../../src/escape/sql/lexer.ts';
import { createReading } from '../../../src/escape/sql/state.ts';
import { VALUE_MARK } from '../../../src/escape/types.ts';

const WORDS = 'select a e 1 go copy set use delimiter rem \ufeff'.split(' ');
const TOKENS = [...WORDS, ..."\n\n\r\t   ''\"(),;;=<>+%|?@./!-*\\#:$[`&", '--', "'a'", ' from stdin'];
const scripts = fc.array(fc.constantFrom(...TOKENS), { maxLength: 12 }).map((tokens) => tokens.join(''));
const startAll = () => splitReading(createCommonReading()).map(({ dialect }) => createReading(dialect));

test('one reading serves for ordinary SQL', () => {
  const script = "-- Today's rows\ninsert into t (a, \"b\") values ('it''s', -1.5 * 2 / 3);\n";
  expect(readCommon(createCommonReading(), script)).toBe('');
});

test('each dialect comes by itself to the state of the common reading', () => {
  // `quoteHasBackslashes` means nothing before the first quote.
  const describe = (readings) =>
    JSON.stringify(readings.map((one) => (one.end ? one : { ...one, quoteHasBackslashes: false })));
  fc.assert(
    fc.property(scripts, (script) => {
      const [common, all] = [createCommonReading(), startAll()];
      const rest = readCommon(common, script);
      readScript(all, script.slice(0, script.length - rest.length));
      expect(describe(splitReading(common))).toBe(describe(all));
    }),
    { numRuns: 3000, seed: 1 },
  );
});

test('values are escaped as if each dialect had read all of the script', () => {
  const fill = (escaper, pieces, value) => {
    const skeleton = pieces.join(VALUE_MARK);
    let offset = 0;
    try {
      return pieces.map((piece) => {
        escaper.read(piece);
        offset += piece.length + 1;
        const escaped = escaper.escape(String(value), value, { skeleton, offset, isLone: false });
        escaper.read(escaped);
        return escaped;
      });
    } catch (error) {
      expect(error.code).toBe('format');
      return error.message;
    }
  };
  const values = fc.constantFrom("it's", 'a\\', 'a\nb', -5, 5, null);
  fc.assert(
    fc.property(fc.array(scripts, { maxLength: 3 }), values, (pieces, value) => {
      expect(fill(new SqlEscaper(), pieces, value)).toEqual(fill(new SqlEscaper(startAll()), pieces, value));
    }),
    { numRuns: 1000, seed: 1 },
  );
});
