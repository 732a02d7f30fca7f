// Follows a script in one dialect. It never looks ahead, so the text may come in pieces that are cut anywhere.
import { endLine, readCommand, readData } from './clients.ts';
import { readCode } from './code.ts';
import { readComment, readQuoted } from './quotes.ts';
import { isWordCode, type Reading } from './state.ts';

/** Takes in a piece of a script, and changes each of `readings`. */
export function readScript(readings: readonly Reading[], text: string): void {
  for (let at = 0; at < text.length;) {
    const token = findToken(text, at);
    at += token.length;
    // Anything fits inside a string, so a reading that is in one must not win because the script has a mistake there.
    const isHidden = readings.some(isInPlainString);
    for (const reading of readings) {
      const { isRuledOut } = reading;
      readToken(reading, token);
      if (isHidden && !reading.dialect.hasBackslashes) reading.isRuledOut = isRuledOut;
    }
  }
}

/** The run of letters and digits at `start`, or any one other character. */
export function findToken(text: string, start: number): string {
  let end = start;
  while (end < text.length && isWordCode(text.charCodeAt(end))) end++;
  return end > start ? text.slice(start, end) : text.charAt(start);
}

function isInPlainString({ place, isRuledOut, dialect }: Reading): boolean {
  return place === 'string' && !isRuledOut && !dialect.hasBackslashes;
}

export function readToken(reading: Reading, token: string): void {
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
