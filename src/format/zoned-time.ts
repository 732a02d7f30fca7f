import { describe } from '../utils/validate.ts';
import { Fault } from '../utils/fault.ts';
import { readForeignDate } from './foreign-dates.ts';
import { DEFAULT_LOCALE, getDateFormat } from './locale.ts';
import { isOffset, parseOffset } from './offset.ts';

/** A point in time as the clocks of one zone show it. */
export interface ZonedTime {
  /** A date whose UTC fields are what the clock shows. */
  readonly clock: Date;
  /** Milliseconds since 1970. */
  readonly instant: () => number;
  /** A name such as `Europe/Paris`, an offset such as `+05:30`, or nothing for the machine's zone. */
  readonly timeZone: string | undefined;
  /** The digits of a second that an ISO string gave, which can be finer than a `Date`. */
  readonly fraction?: string;
  /** The only date codes that apply, for a value that is just a time of day or a day of the year. */
  readonly codes?: string | undefined;
}

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?)?$/i;

/**
 * Reads a `Date`, an ISO 8601 string or another library's date. A string with no offset shows the same day and time in
 * every zone. A value that has a zone of its own keeps it, unless `timeZone` is given.
 */
export function toZonedTime(value: unknown, timeZone: string | undefined): ZonedTime {
  const foreign = readForeignDate(value);
  if (foreign) return { ...toZonedTime(foreign.date, timeZone ?? foreign.timeZone), codes: foreign.codes };

  const at = (instant: number): ZonedTime => ({
    clock: new Date(instant + findOffset(instant, timeZone)),
    instant: () => instant,
    timeZone,
  });
  if (Object.prototype.toString.call(value) === '[object Date]') {
    const instant = (value as Date).getTime();
    if (Number.isNaN(instant))
      throw new Fault('format', 'This is an Invalid Date. Check what it was made from.');
    return at(instant);
  }

  const parsed = typeof value === 'string' ? parseIso(value) : undefined;
  if (!parsed) {
    const fix =
      typeof value === 'number'
        ? ' Make a Date of a timestamp first. A spec for a number has no % before it.'
        : '';
    throw new Fault(
      'format',
      `A date spec takes a Date or a real ISO date such as '2030-06-01', not ${describe(value)}.${fix}`,
    );
  }
  const { clock, offset, fraction } = parsed;
  const shown = clock.getTime();
  if (offset !== undefined) return { ...at(shown - offset), fraction };
  // The first guess can land on the wrong side of a change to or from summer time.
  const instant = (): number => shown - findOffset(shown - findOffset(shown, timeZone), timeZone);
  return { clock, instant, timeZone, fraction };
}

/** Returns nothing for text that is not ISO 8601, and for a day or time that does not exist. */
export function parseIso(
  text: string,
): { clock: Date; offset: number | undefined; fraction: string } | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [
    ,
    year = '',
    month = '',
    day = '01',
    hour = '00',
    minute = '00',
    second = '00',
    fraction = '',
    zone,
  ] = match;
  const clock = new Date(
    `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}Z`,
  );
  if (clock.getUTCDate() !== Number(day)) return undefined;
  return { clock, offset: zone === undefined ? undefined : parseOffset(zone), fraction };
}

/** How far the zone's clocks are ahead of UTC, in milliseconds. */
function findOffset(instant: number, timeZone: string | undefined): number {
  if (timeZone === undefined) {
    // `getTimezoneOffset` drops the seconds that a zone's offset had before standard time.
    const date = new Date(instant);
    const minutes = -Math.trunc(date.getTimezoneOffset());
    const seconds = (date.getSeconds() - date.getUTCSeconds() + 60) % 60;
    return (minutes * 60 + (seconds && minutes < 0 ? seconds - 60 : seconds)) * 1000;
  }
  if (timeZone === 'UTC') return 0;
  if (isOffset(timeZone)) return parseOffset(timeZone);
  return parseOffset(getDateFormat(DEFAULT_LOCALE, { timeZone, timeZoneName: 'longOffset' }).format(instant));
}
