import dayjs from 'dayjs';
import timezone from 'dayjs/plugin/timezone.js';
import utc from 'dayjs/plugin/utc.js';
import { DateTime } from 'luxon';
import moment from 'moment';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { format } from '../../src/index.ts';
import { faultOf } from './support.js';

dayjs.extend(utc);
dayjs.extend(timezone);
const ISO = '2030-06-01T22:05:09.123Z';
const FULL = '%F %T.%L %z %Z %s';

test.each([
  Temporal.Instant.from(ISO),
  Temporal.Instant.from(ISO).toZonedDateTimeISO('America/Lima'),
  DateTime.fromISO(ISO, { zone: 'America/Lima' }),
  dayjs(ISO),
  dayjs(ISO).tz('America/Lima'),
  moment(ISO).utcOffset(-300),
])('value %# shows as a Date does in the timeZone that is given', (value) => {
  const options = { timeZone: 'Asia/Tokyo' };
  expect(format(value, FULL, options)).toBe(format(new Date(ISO), FULL, options));
});

test.each([Temporal.Instant.from(ISO), DateTime.fromISO(ISO), dayjs(ISO), moment(ISO)])(
  "value %#, which names no zone, shows in the machine's",
  (value) => expect(format(value, FULL)).toBe(format(new Date(ISO), FULL)),
);

test.each([
  [Temporal.Instant.from(ISO).toZonedDateTimeISO('America/New_York'), '01 18:05 -0400 EDT'],
  [
    Temporal.Instant.from(ISO).toZonedDateTimeISO('+05:30').withCalendar('gregory'),
    '02 03:35 +0530 GMT+5:30',
  ],
  [DateTime.fromISO(ISO, { zone: 'America/New_York' }), '01 18:05 -0400 EDT'],
  [DateTime.fromISO(ISO, { zone: 'UTC-3:30' }), '01 18:35 -0330 GMT-3:30'],
  [DateTime.fromISO(ISO, { zone: 'utc' }), '01 22:05 +0000 UTC'],
  [dayjs.utc(ISO), '01 22:05 +0000 UTC'],
  [dayjs(ISO).tz('Pacific/Kiritimati'), '02 12:05 +1400 GMT+14'],
  [moment.utc(ISO), '01 22:05 +0000 UTC'],
  [moment.parseZone('2030-06-01T09:00-09:30'), '01 09:00 -0930 GMT-9:30'],
])('value %# keeps its own zone when no timeZone is given', (value, expected) => {
  expect(format(value, '%d %R %z %Z')).toBe(expected);
});

test.each([
  [Temporal.PlainDate.from('2030-06-01'), '%a %F', 'Sat 2030-06-01'],
  [Temporal.PlainDate.from('2030-06-01').withCalendar('gregory'), '%^b', 'JUN'],
  [Temporal.PlainDateTime.from('2030-06-01T00:30:00.123456789'), '%F %T.%f', '2030-06-01 00:30:00.123456'],
  [Temporal.PlainYearMonth.from('2030-06'), '%B %Y', 'June 2030'],
  [Temporal.PlainMonthDay.from('02-29'), '%-d %B', '29 February'],
  [Temporal.PlainTime.from('14:05'), '%r', '02:05:00 PM'],
])('the plain value %s is the same in every zone', (value, spec, expected) => {
  for (const timeZone of ['Pacific/Honolulu', 'Asia/Tokyo'])
    expect(format(value, spec, { timeZone })).toBe(expected);
});

test.each([
  [Temporal.PlainTime.from('14:05'), '%F', 'This value has no part for "%F".'],
  [Temporal.PlainMonthDay.from('02-29'), '%d %Y', 'This value has no part for "%Y".'],
  [Temporal.Duration.from('PT1H'), '%H', 'A date spec takes a Date'],
  [DateTime.fromISO('nonsense'), '%F', 'This is an Invalid Date.'],
  [dayjs('nonsense'), '%F', 'This is an Invalid Date.'],
  [moment.invalid(), '%F', 'This is an Invalid Date.'],
])('refusal %# says why', (value, spec, message) => {
  expect(faultOf(() => format(value, spec))).toContain(`format: ${message}`);
});
