import { toHalfWidth } from './parse-number.ts';

export const DAY_SECONDS = 86_400;

const TIME = /^([-−])?(\d{1,5})(?::([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?)?(?:\s?([ap])\.?m\.?)?$/i;
const LONGEST = 40;

/** The seconds in a time of day, such as `8:05` or `6:50 PM`, or in a duration such as `26:30` or `-0:15`. */
export function parseTime(text: string): number | undefined {
  if (text.length > LONGEST) return undefined;
  const [, sign, hours, minutes, seconds = '0', half] = TIME.exec(toHalfWidth(text)) ?? [];
  if ((minutes ?? half) === undefined) return undefined;
  let hour = Number(hours);
  if (half !== undefined) {
    if (hour > 12 || sign) return undefined;
    hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  }
  const total = (hour * 60 + Number(minutes ?? 0)) * 60 + Number(seconds.replace(',', '.'));
  return sign ? -total : total;
}
