// The types of scalars, by the core schema of YAML 1.2. One thing differs: a number with a leading zero is text, since
// it is mostly a postcode or a file's mode, and YAML 1.1 would read it as octal.
import { normalizeNumber } from '../cells/parse-number.ts';
import { type Datum, StoredCell } from '../types.ts';

const STANDARD_TAG = 'tag:yaml.org,2002:';
const NULL = /^(?:|~|null)$/;
const NULL_WORD = /^(?:Null|NULL)$/;
const BOOLEAN = /^(?:(true|True|TRUE)|false|False|FALSE)$/;
const TAGGED_BOOLEAN = /^(?:(true|yes|y|on)|false|no|n|off)$/i;
const DECIMAL = /^([-+]?)(?=\.?\d)(0|[1-9]\d*|)(?:(\.)(\d*))?([eE][-+]?\d+)?$/;
const OTHER_BASE = /^(?:0x[\da-fA-F]{1,200}|0o[0-7]{1,200})$/;
const NOT_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const FRACTION = /^[-+]?\d*\.\d+$/;

/** `isPlain` says that the scalar has no quotes, and is no block. */
export function readScalar(source: string, tag: string | undefined, isPlain: boolean): Datum {
  if (tag === undefined) return isPlain ? readPlain(source) : source;
  if (isUnknownTag(tag)) return new StoredCell(source, { fault: `has the tag ${tag}, ${UNKNOWN_TAG_FIX}` });
  switch (tag.slice(STANDARD_TAG.length)) {
    case 'null':
      return null;
    case 'bool':
      return readBoolean(source, TAGGED_BOOLEAN) ?? source;
    case 'int':
    case 'float':
      return readNumber(source) ?? source;
    default:
      return source;
  }
}

export const UNKNOWN_TAG_FIX =
  'which has no meaning here. If it is part of the text, put the text in quotes. Otherwise remove it.';

/** In `note: !important call`, the first word is a tag, and would be lost. */
export function isUnknownTag(tag: string): boolean {
  return tag !== '!' && !tag.startsWith(STANDARD_TAG);
}

function readPlain(source: string): Datum {
  if (NULL.test(source)) return null;
  if (NULL_WORD.test(source)) return new StoredCell(source, { literal: null });
  return readBoolean(source, BOOLEAN) ?? readNumber(source) ?? source;
}

function readBoolean(source: string, pattern: RegExp): StoredCell | undefined {
  const match = pattern.exec(source);
  const boolean = match?.[1] !== undefined;
  return match ? new StoredCell(source, { boolean, literal: boolean }) : undefined;
}

function readNumber(text: string): StoredCell | undefined {
  if (NOT_FINITE.test(text)) return new StoredCell(text, { literal: { text, decimal: undefined } });
  const decimal = toDecimal(text);
  // YAML's decimal mark is the point, so no locale may turn 1.125 into 1125.
  if (decimal === undefined)
    return FRACTION.test(text) ? new StoredCell(text, { number: normalizeNumber(text, '.') }) : undefined;
  const number = normalizeNumber(decimal, '.');
  return new StoredCell(text, { number, literal: { text, decimal } });
}

/** The same digits in the form that JSON allows, which has no `+5`, `.5` or `5.`. */
function toDecimal(text: string): string | undefined {
  if (OTHER_BASE.test(text)) return String(BigInt(text));
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', point, fraction = '', exponent = ''] = match;
  return `${sign === '-' ? sign : ''}${whole || '0'}${point ? `.${fraction || '0'}` : ''}${exponent}`;
}
