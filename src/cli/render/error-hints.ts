import { CellFault } from '../../data/cells/interpret.ts';
import { DataError } from '../../data/errors.ts';
import { Header, toName } from '../../data/header.ts';
import { type Data, DataObject } from '../../data/types.ts';
import { TemplateError } from '../../template/error.ts';
import { Fault } from '../../utils/fault.ts';

const SHOWN_COLUMNS = 12;
const LONG_NUMBER =
  'A number here has too many digits to be exact beside a plain one. Write 1n for 1, or round it with Number(…).';

/** Replaces the library's advice on a missing name, which is for programmers, by advice on the data and the flags. */
export function addAdvice(error: unknown, data: Data | undefined, isOnce: boolean): unknown {
  if (!(error instanceof TemplateError)) return error;
  // Looking through a column can meet a broken line, which is no fault of this placeholder or this row.
  if (error.cause instanceof DataError) return error.cause;
  // The engine's error has no code, and only its text tells it from another TypeError.
  if (error.cause instanceof TypeError && error.cause.message.startsWith('Cannot mix BigInt'))
    return new TemplateError(error.code, LONG_NUMBER, error);
  const { summary, missingName: name } = error.fault ?? {};
  if (error.code !== 'missing' || summary === undefined) return error;
  const advice = name === undefined ? adviseOnDefault('it') : adviseOnName(name, data, isOnce);
  // "row" is near "rows", but is not what was meant.
  const opening = name === 'rows' ? '"rows" is not in scope.' : summary;
  return new TemplateError('missing', `${opening} ${advice}`, error);
}

/** Whether the error depends on the row, and does not name it. */
export function isAboutRow(error: Error): boolean {
  return error instanceof TemplateError ? !(error.fault instanceof CellFault) : error instanceof Fault;
}

/** Explains the syntax error of a column's title that was written as it stands, as in `$<First Name>`. */
export function adviseOnSyntax<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const { summary, found = '' } = error.fault ?? {};
    if (summary === undefined || !/^[\p{L}\d]/u.test(found)) throw error;
    const advice = "For a column such as First Name or New, write firstName or row['New'].";
    throw new TemplateError('syntax', `${summary} ${advice}`, error);
  }
}

function adviseOnName(name: string, data: Data | undefined, isOnce: boolean): string {
  if (data === undefined) return `Give it by --set ${name}=VALUE, or by --data.`;
  if (name === 'rows' && !isOnce) return 'Add --once to have all of the rows.';
  const [first] = data.readRows();
  const header = first?.datum instanceof DataObject ? first.datum.header : new Header([]);
  if (isOnce && header.findAll(name).length > 0)
    return `With --once, the data is in "rows", as in rows.map((row) => row.${name}), or #for { ${name} } of rows.`;
  if (header.findAll(name).length > 0) return `Other rows have it. ${adviseOnDefault(name)}`;
  const names = header.names.filter(Boolean);
  if (names.length === 0) return 'The rows have no names. Each is in "row".';
  const title = names.find((each) => each.toLowerCase().startsWith(`${name.toLowerCase()}-`));
  if (title !== undefined) return `For the column ${title}, write ${toName(title)}.`;
  const holder = first && findHolder(first.datum as DataObject, name);
  if (holder !== undefined) {
    return `It is in each item of "${holder}". To fill the template once for each, give that list alone as the data.`;
  }
  const list = names.slice(0, SHOWN_COLUMNS).join(', ') + (names.length > SHOWN_COLUMNS ? ', …' : '');
  const headerHint =
    data.detectedHeader === undefined
      ? ''
      : `\n  If line ${data.detectedHeader} is not the header, add --header LINE, or --columns a,b,c if there is none.`;
  return `${data.name} has: ${list}. ${adviseOnDefault(name)}${headerHint}`;
}

/** The field whose items have `name`, as in the `{"data": […]}` of a web service. */
function findHolder({ header, values }: DataObject, name: string): string | undefined {
  return header.names.find((_, position) => {
    const [item] = Array.isArray(values[position]) ? (values[position] as unknown[]) : [];
    return item instanceof DataObject && item.header.findAll(name).length > 0;
  });
}

function adviseOnDefault(subject: string): string {
  return `If ${subject} may be absent, give it a default with ??.`;
}
