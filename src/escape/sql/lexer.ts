// Follows a script in one dialect. It never looks ahead, so the text may come in pieces that are cut anywhere.
import { endLine, readCommand, readData } from './clients.ts';
import { readCode } from './code.ts';
import { readComment, readQuoted } from './quotes.ts';
import type { Reading } from './state.ts';

/** A run of letters and digits, or any one other character. */
const TOKEN = /[\w\x80-\uffff]+|[^]/g;

/** Takes in a piece of a script, and changes each of `readings`. */
export function readScript(readings: readonly Reading[], text: string): void {
  for (const token of text.match(TOKEN) ?? []) {
    // Anything fits inside a string, so a reading that is in one must not win because the script has a mistake there.
    const isHidden = readings.some(isInPlainString);
    for (const reading of readings) {
      const { isRuledOut } = reading;
      readToken(reading, token);
      if (isHidden && !reading.dialect.hasBackslashes) reading.isRuledOut = isRuledOut;
    }
  }
}

function isInPlainString({ place, isRuledOut, dialect }: Reading): boolean {
  return place === 'string' && !isRuledOut && !dialect.hasBackslashes;
}

function readToken(reading: Reading, token: string): void {
  if (reading.data !== undefined) {
    readData(reading, token, readScript);
    return;
  }
  const { place } = reading;
  if (place === 'code') readCode(reading, token);
  else if (place === 'command') readCommand(reading, token, readScript);
  else if (place === 'block' || place === 'line' || place === 'hash') readComment(reading, token);
  else readQuoted(reading, token);
  reading.previous = token;
  if (token === '\n') endLine(reading);
}
