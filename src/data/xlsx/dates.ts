import { parseIso } from '../../format/zoned-time.ts';

/**
 * The day from which a workbook counts. Excel's `1900` has 1 January 1900 as day 1, and counts a 29 February
 * that the year did not have. LibreOffice's `1899` agrees with it from 1 March 1900. `1904` is that of old Macs.
 */
export type DateSystem = '1899' | '1900' | '1904';

const DAY_MILLISECONDS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const FALSE_LEAP_DAY = 60;
const ISO_CELL = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d:\d\d)(?:(:\d\d)(\.\d+)?)?)?(?:Z|[+-]\d\d:?\d\d)?$/;
const ISO_DURATION =
  /^(-)?P(?=.*\d)(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** What turns a serial number of the 1904 system into one of the others. */
export const DAYS_BEFORE_1904 = 1462;

/** A serial number as a date in ISO 8601, with no zone. It has a time unless that is midnight. */
export function serialToIso(serial: number, system: DateSystem): string | undefined {
  let days = system === '1904' ? serial + DAYS_BEFORE_1904 : serial;
  if (system === '1900' && Math.floor(days) === FALSE_LEAP_DAY) return undefined;
  if (system === '1900' && days >= 1 && days < FALSE_LEAP_DAY) days++;
  const date = new Date(DAY_ZERO + Math.round(days * DAY_MILLISECONDS));
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date.toISOString().replace(/(?:T00:00:00)?\.000Z$|Z$/, '') : undefined;
}

/** The serial number of a date or a time in ISO 8601, or NaN. A sheet has no zones, so an offset is ignored. */
export function isoToSerial(iso: string, system: DateSystem): number {
  const [, day, time, seconds = '', fraction = '0'] = ISO_CELL.exec(iso) ?? [];
  if (day === undefined ? time === undefined : !parseIso(day)) return NaN;
  // Excel writes 11:00 as 10:59:59.9999999999984025, and `Date.parse` would cut that off.
  const milliseconds = Math.round(Number(fraction) * 1000);
  const instant = Date.parse(`${day ?? '1899-12-30'}T${time ?? '00:00'}${seconds}Z`) + milliseconds;
  const days = (instant - DAY_ZERO) / DAY_MILLISECONDS;
  if (day === undefined || (days >= 0 && days < 1)) return days;
  if (system === '1904') return days - DAYS_BEFORE_1904;
  return system === '1900' && days >= 2 && days < FALSE_LEAP_DAY + 1 ? days - 1 : days;
}

/** The days in a duration of ISO 8601, such as `PT27H0M0.000S`. Years and months have no fixed length. */
export function durationToSerial(iso: string): number | undefined {
  const match = ISO_DURATION.exec(iso);
  if (!match) return undefined;
  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
  const total = ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  const serial = Math.round(total * 1000) / DAY_MILLISECONDS;
  return Number.isFinite(serial) ? (sign ? -serial : serial) : undefined;
}
