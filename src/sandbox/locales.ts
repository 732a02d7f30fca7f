import { Fault } from '../utils/fault.ts';
import type { Budget } from './budget.ts';
import { chargeTextOf } from './measure.ts';

/** What making each kind of `Intl` formatter costs. A date's is large too, and the collector does not see its memory. */
const FORMATTER_STEPS = { case: 10, collator: 60, number: 120, date: 500 };

const MAX_TAGS = 10;
const MAX_TAG_LENGTH = 100;
const MAX_OPTIONS_LENGTH = 1000;

/** Charges for the locale and the options of a method such as `toLocaleString`. */
export function chargeLocale(
  kind: keyof typeof FORMATTER_STEPS,
  [locale = '', options]: readonly unknown[],
  budget: Budget,
): void {
  // JavaScript would read any other object as a list, of whatever length it claims.
  const tags = Array.isArray(locale) ? (locale as unknown[]) : [locale];
  if (tags.length > MAX_TAGS || !tags.every(isTag))
    throw new Fault('forbidden', "A locale must be a language tag, such as 'de-DE'.");
  if (chargeTextOf(options, 'repr', budget) > MAX_OPTIONS_LENGTH)
    throw new Fault('limit', 'The options are over the limit of 1,000 characters. Give fewer.');
  for (const tag of tags) budget.chargeFirstUse(`locale ${tag}`);
  budget.charge(2);
  // The engine keeps its last formatter of each kind, if that has one locale and no options.
  if (typeof locale === 'string' && options === undefined)
    budget.chargeChange(kind, locale, FORMATTER_STEPS[kind]);
  else budget.charge(FORMATTER_STEPS[kind] * Math.max(1, tags.length));
}

function isTag(tag: unknown): tag is string {
  return typeof tag === 'string' && tag.length <= MAX_TAG_LENGTH;
}
