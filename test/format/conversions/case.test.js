import { camelCase, constantCase, kebabCase, pascalCase, snakeCase } from 'change-case';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fmt, styled } from '../../../src/index.ts';
import { mix } from '../../fuzz/generators.js';
import { errorOf } from '../../support/templates.js';

test.each([
  ['upper', 'Straße', 'en', 'STRASSE'],
  ['upper', 'izmir', 'tr', 'İZMİR'],
  ['lower', 'ISPARTA', 'tr', 'ısparta'],
  ['lower', true, 'en', 'true'],
  ['title', "it's A well-known  3rd élan", 'en', "It's A Well-Known  3rd Élan"],
  ['title', 'ΟΔΟΣ istanbul', 'tr', 'Οδος İstanbul'],
  ['title', '\ufb01sh \ufb02our', 'en', 'Fish Flour'],
  ['camel', 'user_id', 'en', 'userId'],
  ['pascal', 'user id', 'tr', 'UserId'],
  ['snake', 'userXMLFile', 'en', 'user_xml_file'],
  ['kebab', 'UserID', 'tr', 'user-id'],
  ['constant', ' user-id ', 'tr', 'USER_ID'],
  ['snake', 'पहला नाम', 'en', 'पहला_नाम'],
  ['kebab', 'cafe\u0301Menu', 'en', 'cafe\u0301-menu'],
  ['snake', 'userIDs', 'en', 'user_ids'],
  ['kebab', 'listURLsByAPIsAndCPUs', 'en', 'list-urls-by-apis-and-cpus'],
  ['snake', 'XMLIsValid HTTPAsText DBUser', 'en', 'xml_is_valid_http_as_text_db_user'],
  ['snake', 'hostIPv6Address', 'en', 'host_ipv6_address'],
  ['pascal', "owner's name", 'en', 'OwnersName'],
  ['constant', "DON’T we're 'quoted' o'hara", 'en', 'DONT_WERE_QUOTED_O_HARA'],
  ['title', "SEAN O'HARA'S d’angelo I'LL O'CLOCK", 'en', "Sean O'Hara's D’Angelo I'll O'clock"],
  ['title', 'άννα ΈΛΕΝΑ', 'el', 'Άννα Έλενα'],
  ['title', 'ijsselmeer IJMUIDEN', 'nl', 'IJsselmeer IJmuiden'],
  ['title', 'ǆungla თბილისი İZMIR', 'en', 'ǅungla თბილისი İzmir'],
  ['capitalize', 'the NASA way. ok', 'en', 'The NASA way. ok'],
  ['capitalize', ' ¿qué tal?', 'es', ' ¿Qué tal?'],
  ['capitalize', '3rd place', 'en', '3rd place'],
  ['capitalize', 'izmir', 'tr', 'İzmir'],
  ['capitalize', '𐐨a', 'en', '𐐀a'],
  ['capitalize', '', 'en', ''],
  ['capitalize', `${styled('too', 'red')} late`, 'en', `${styled('Too', 'red')} late`],
])('!%s of %j in %s is %j', (name, x, locale, expected) => {
  expect(fmt(`$<x!${name}>`, { x }, { locale })).toBe(expected);
});

test('identifiers are split as change-case splits them', () => {
  const peers = [camelCase, pascalCase, snakeCase, kebabCase, constantCase];
  const property = fc.property(mix('abXYÉé19_- .山', 12), (x) => {
    const expected = peers.map((change) => change(x, { locale: false })).join(' ');
    expect(fmt('$<x!camel> $<x!pascal> $<x!snake> $<x!kebab> $<x!constant>', { x })).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('terminal codes keep their case, and are no part of an identifier', () => {
  const x = `too ${styled('late', 'red')}`;
  expect(fmt('$<x!upper> $<x!snake>', { x })).toBe(`TOO ${styled('LATE', 'red')} too_late`);
});

test('a list or a record has no case', () => {
  expect(errorOf(() => fmt("$<['a']!upper>")).message).toContain(
    "this is an array. Write !join(', ') first.",
  );
  expect(errorOf(() => fmt('$<({ a: 1 })!snake>')).message).toContain('Give it one of its fields.');
});
