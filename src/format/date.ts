import { Fault } from '../utils/fault.ts';
import { getDateFormat } from './locale.ts';
import { isOffset, writeOffset } from './offset.ts';
import type { ZonedTime } from './zoned-time.ts';

const CODE = /%([-_0^:]?)([^]?)/g;
const DAY = 86_400_000;

/** Each numeric code's value, width and padding. */
const NUMBERS: Readonly<Record<string, readonly [(clock: Date) => number, number, string?]>> = {
  Y: [(clock) => clock.getUTCFullYear(), 4],
  y: [(clock) => clock.getUTCFullYear() % 100, 2],
  C: [(clock) => Math.floor(clock.getUTCFullYear() / 100), 2],
  m: [(clock) => clock.getUTCMonth() + 1, 2],
  d: [(clock) => clock.getUTCDate(), 2],
  e: [(clock) => clock.getUTCDate(), 2, ' '],
  j: [(clock) => daysIntoYear(clock) + 1, 3],
  H: [(clock) => clock.getUTCHours(), 2],
  k: [(clock) => clock.getUTCHours(), 2, ' '],
  I: [(clock) => clock.getUTCHours() % 12 || 12, 2],
  l: [(clock) => clock.getUTCHours() % 12 || 12, 2, ' '],
  M: [(clock) => clock.getUTCMinutes(), 2],
  S: [(clock) => clock.getUTCSeconds(), 2],
  L: [(clock) => clock.getUTCMilliseconds(), 3],
  w: [(clock) => clock.getUTCDay(), 1],
  u: [(clock) => clock.getUTCDay() || 7, 1],
  U: [(clock) => Math.floor((daysIntoYear(clock) + 7 - clock.getUTCDay()) / 7), 2],
  W: [(clock) => Math.floor((daysIntoYear(clock) + 8 - (clock.getUTCDay() || 7)) / 7), 2],
  V: [(clock) => Math.floor(daysIntoYear(thursdayOf(clock)) / 7) + 1, 2],
  G: [(clock) => thursdayOf(clock).getUTCFullYear(), 4],
  g: [(clock) => thursdayOf(clock).getUTCFullYear() % 100, 2],
};

const SHORTHANDS: Readonly<Record<string, string>> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  R: '%H:%M',
  D: '%m/%d/%y',
  r: '%I:%M:%S %p',
  h: '%b',
  n: '\n',
  t: '\t',
};

export function isDatePattern(text: string): boolean {
  return /%[-_0^:]?[a-z]/i.test(text);
}

/** Fills a strftime pattern. */
export function formatDate(
  time: ZonedTime,
  pattern: string,
  locale: string,
  hasDay = /%[-_0]?[de]/.test(pattern),
): string {
  return pattern.replace(CODE, (written, flag: string, code: string) => {
    if (time.codes?.includes(code) === false) {
      throw new Fault('format', `This value has no part for "${written}". Give it a full date and time.`);
    }
    const number = NUMBERS[code];
    if (number) {
      const [read, width, fill = '0'] = number;
      const value = read(time.clock);
      return String(value).padStart(
        flag === '-' || value < 0 ? 0 : width,
        flag === '_' ? ' ' : flag === '0' ? '0' : fill,
      );
    }
    const shorthand = SHORTHANDS[code];
    const text = shorthand
      ? formatDate(time, shorthand, locale, hasDay)
      : writeWords(time, flag, code, hasDay, locale);
    if (text !== undefined) return flag === '^' ? text.toLocaleUpperCase(locale) : text;
    throw new Fault(
      'format',
      `Unknown date code "${written}". Use codes such as %Y, %m and %d, and %% for a percent sign.`,
    );
  });
}

function writeWords(
  time: ZonedTime,
  flag: string,
  code: string,
  hasDay: boolean,
  locale: string,
): string | undefined {
  const { clock, timeZone } = time;
  const inLocale = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    getDateFormat(locale, { ...options, timeZone: 'UTC' });
  switch (code) {
    case '%':
      return '%';
    case 'A':
    case 'a':
      return inLocale({ weekday: code === 'A' ? 'long' : 'short' }).format(clock);
    case 'B':
    case 'b': {
      const month = code === 'B' ? 'long' : 'short';
      // Some languages, such as Polish, inflect the month's name when a day stands beside it.
      const inflected = hasDay ? findPart(inLocale({ month, day: 'numeric' }), clock, 'month') : '';
      return /\D/.test(inflected) ? inflected : inLocale({ month }).format(clock);
    }
    case 'p':
    case 'P': {
      const period = findPart(inLocale({ hour: 'numeric', hour12: true }), clock, 'dayPeriod');
      return code === 'P' ? period.toLowerCase() : period;
    }
    case 'c':
      return inLocale({ dateStyle: 'medium', timeStyle: 'medium' }).format(clock);
    case 'x':
      return inLocale({ dateStyle: 'short' }).format(clock);
    case 'X':
      return inLocale({ timeStyle: 'medium' }).format(clock);
    case 'f':
      return (time.fraction ?? String(clock.getUTCMilliseconds()).padStart(3, '0'))
        .padEnd(6, '0')
        .slice(0, 6);
    case 's':
      return String(Math.floor(time.instant() / 1000));
    case 'z': {
      const offset = writeOffset(clock.getTime() - time.instant());
      return flag === ':' ? offset : offset.replace(':', '');
    }
    case 'Z': {
      const zone = timeZone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone;
      if (isOffset(zone)) return `GMT${zone.replace(/(?<=[-+])0|:00$/g, '')}`;
      return findPart(
        getDateFormat(locale, { timeZone: zone, timeZoneName: 'short' }),
        time.instant(),
        'timeZoneName',
      );
    }
    default:
      return undefined;
  }
}

function findPart(format: Intl.DateTimeFormat, date: Date | number, type: string): string {
  return format.formatToParts(date).find((part) => part.type === type)?.value ?? '';
}

function daysIntoYear(clock: Date): number {
  return Math.round((clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY);
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(clock: Date): Date {
  return new Date(clock.getTime() + (4 - (clock.getUTCDay() || 7)) * DAY);
}
