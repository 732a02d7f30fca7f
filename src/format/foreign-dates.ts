// Temporal, luxon, dayjs and moment are known by their shapes, so that none of them is imported.
import { writeOffset } from './offset.ts';

/** Another library's date, in the terms of `toZonedTime`. */
interface ForeignDate {
  readonly date: Date | string;
  readonly timeZone?: string | undefined;
  readonly codes?: string;
}

/** The members that are read. Each library has some of them. */
interface Shape {
  readonly [Symbol.toStringTag]?: string;
  toString(options: object): string;
  toInstant(): Shape;
  readonly timeZoneId: string;
  readonly isLuxonDateTime?: boolean;
  readonly zone: { readonly type: string; readonly name: string };
  readonly offset: number;
  readonly toDate?: unknown;
  utcOffset?(): number;
  isUTC?(): boolean;
}

export function readForeignDate(value: unknown): ForeignDate | undefined {
  if (typeof value !== 'object' || value === null || value instanceof Date) return undefined;
  const shape = value as Shape;
  const toIso = (temporal = shape): string => temporal.toString({ calendarName: 'never' });
  switch (shape[Symbol.toStringTag]) {
    case 'Temporal.ZonedDateTime':
      return { date: toIso(shape.toInstant()), timeZone: shape.timeZoneId };
    case 'Temporal.Instant':
    case 'Temporal.PlainDateTime':
    case 'Temporal.PlainDate':
    case 'Temporal.PlainYearMonth':
      return { date: toIso() };
    case 'Temporal.PlainTime':
      return { date: `1972-01-01T${toIso()}`, codes: 'HkIlMSLfpPXTRr%nt' };
    case 'Temporal.PlainMonthDay':
      // 1972 has a 29 February.
      return { date: `1972-${toIso().slice(-5)}`, codes: 'mdeBbh%nt' };
    default:
  }
  const isLuxon = shape.isLuxonDateTime === true;
  if (!isLuxon && (typeof shape.utcOffset !== 'function' || !shape.toDate)) return undefined;
  const date = new Date(Number(value));
  if (Number.isNaN(date.getTime())) return { date };
  if (isLuxon)
    return {
      date,
      timeZone: /^(?:iana|system)$/.test(shape.zone.type) ? shape.zone.name : nameOffset(shape.offset),
    };
  const minutes = shape.utcOffset?.() ?? 0;
  // dayjs rounds the machine's offset to a quarter of an hour.
  const isLocal = !shape.isUTC?.() && Math.abs(minutes + date.getTimezoneOffset()) < 8;
  return { date, timeZone: isLocal ? undefined : nameOffset(minutes) };
}

function nameOffset(minutes: number): string {
  return minutes === 0 ? 'UTC' : writeOffset(minutes * 60_000);
}
