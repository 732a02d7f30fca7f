// All dialects read most SQL alike. So one reading stands for them all, up to the first token on which they may differ.
import { endsBatch } from './clients.ts';
import { DIALECTS, MYSQL_WITH_BACKSLASHES, POSTGRES } from './dialects.ts';
import { findToken, readToken } from './lexer.ts';
import { createReading, isSpace, isWord, type Reading } from './state.ts';

/** The statements that change how some dialect reads what follows. */
const SPECIAL_VERB = /^(?:copy|set)$/i;

/** It is PostgreSQL's, the only dialect that needs a sign kept apart from an operator. */
export function createCommonReading(): Reading {
  return createReading(POSTGRES);
}

/** Takes in as much of `text` as all dialects read alike, and returns the rest. */
export function readCommon(reading: Reading, text: string): string {
  let done = 0;
  while (done < text.length) {
    const token = findToken(text, done);
    if (!isCommon(reading, token)) break;
    readToken(reading, token);
    done += token.length;
  }
  return text.slice(done);
}

/** The reading that each dialect would have come to by itself. */
export function splitReading(common: Reading): Reading[] {
  return [...DIALECTS, MYSQL_WITH_BACKSLASHES].map((dialect) => {
    const hasBackslashes = dialect.hasBackslashes ?? false;
    return { ...common, dialect, hasBackslashes, quoteHasBackslashes: hasBackslashes };
  });
}

/** In code, this lists what is known to be common, so that any other token is left to each dialect. */
function isCommon(reading: Reading, token: string): boolean {
  const { line, place, previous, statement, verb, word } = reading;
  if (token === '\n' && endsBatch(line)) return false;
  if (place !== 'code') return token !== (place === 'line' ? '\r' : '\\');
  if (isWord(token)) return previous !== "'";
  if (word && !verb && isSpecialStart(word)) return false;
  if (isSpace(token)) return true;
  if (token === "'" || token === '"') return word === '';
  if (token === '-') return previous !== '-' || statement === '-';
  if (token === '*') return previous !== '/';
  return '(),;=<>+%|?@'.includes(token) || ('./!'.includes(token) && statement !== '' && line !== '');
}

function isSpecialStart(word: string): boolean {
  return SPECIAL_VERB.test(word) || DIALECTS.some(({ commands }) => commands?.test(word));
}
