import { toHalfWidth } from './parse-number.ts';

export const DAY_SECONDS = 86_400;

const TIME = /^([-−])?(\d{1,5})(?::([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?)?(?:\s?([ap])\.?m\.?)?$/i;
const LONGEST = 40;

/** The seconds in a time of day, such as `8:05` or `6:50 PM`, or in a duration such as `26:30` or `-0:15`. */
export function parseTime(text: string): number | undefined {
  if (text.length > LONGEST) return undefined;
  const [, sign, hours, minutes, seconds = '0', half] = TIME.exec(toHalfWidth(text)) ?? [];
  if ((minutes ?? half) === undefined) return undefined;
  const hour = readHour(hours, half);
  if (hour === undefined || (sign && half)) return undefined;
  const total = (hour * 60 + Number(minutes ?? 0)) * 60 + Number(seconds.replace(',', '.'));
  return sign ? -total : total;
}

/** The hour from 0 to 23, where `half` is the `a` of AM or the `p` of PM. With neither, it is as written. */
export function readHour(hours: string | undefined, half: string | undefined): number | undefined {
  const hour = Number(hours);
  if (half === undefined) return hour;
  return hour > 12 ? undefined : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
}
