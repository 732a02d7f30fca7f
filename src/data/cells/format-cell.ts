import { isDatePattern } from '../../format/date.ts';
import { formatNumber } from '../../format/number.ts';
import type { Spec } from '../../format/spec.ts';
import { type FormatSettings, formatStandIn, formatUnstyled } from '../../format/value.ts';
import type { CellReader } from './interpret.ts';

const TEXT_SPEC = /^(?:[^]?[<>^])?(?:[1-9]\d*)?(?:\.\d+)?s?$/u;

/** A cell under a spec, which decides whether it is text, a number or a date. `text` is the cell with its spaces. */
export function formatCell(text: string, reader: CellReader, spec: Spec, settings: FormatSettings): string {
  const { standard, text: written } = spec;
  if (standard ? TEXT_SPEC.test(written) : !isDatePattern(written)) {
    // With a forgotten "f", 1234.5 would be cut to 12.
    if (standard?.precision !== undefined && standard.type === '' && reader.anyNumber !== undefined)
      reader.throwFault(`is a number. Write "${written}f" to round it, or "${written}s" to cut it as text.`);
    return formatUnstyled(text, spec, settings);
  }
  if (passesAsBlank(reader, settings)) return formatStandIn(reader.text, spec);
  if (standard) return formatNumber(readDigits(reader), standard, settings);

  const { dates } = reader.column;
  const key = `${settings.locale} ${settings.timeZone ?? ''} ${written}\n${reader.stored?.date ?? reader.text}`;
  return dates.get(key) ?? dates.keep(key, formatUnstyled(reader.getDate(), spec, settings));
}

/** The cell's number without leading zeros, or `''` for a blank that prints as it is. */
export function toDigits(reader: CellReader, settings: FormatSettings): string {
  return passesAsBlank(reader, settings) ? '' : readDigits(reader);
}

function readDigits(reader: CellReader): string {
  return reader.getNumber().replace(/^(-?)0+(?=\d)/, '$1');
}

function passesAsBlank(reader: CellReader, { missing }: FormatSettings): boolean {
  return missing === 'empty' && reader.isBlank;
}
