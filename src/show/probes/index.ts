// What each probe prints. They check their own arguments also when `show` is off.
import { check, checkOptions, isRecord, type Validator } from '../../utils/validate.ts';
import { leaf, printFlat } from '../../pretty/tree.ts';
import { drawTitle, RULE_SCHEMA } from '../../say/horizontal-rules.ts';
import { listBytes, listCharacters } from './bytes-and-chars.ts';
import { layOutJson } from './json.ts';
import { listItems, listMethods, listProps } from './members.ts';
import type { BannerOptions, OmitOptions } from '../types.ts';
import { NAMES, type Names } from '../name-patterns.ts';
import type { ShowEntry, EntryFormatter } from '../entry-formatter.ts';
import type { ShowCall } from '../show-call.ts';
import { describePlace, listFrames } from './stack.ts';
import { listChanges, listVariables, readVariables } from './locals.ts';

export type Probe = (call: ShowCall) => void;

const OMIT_SCHEMA = { omit: NAMES };
const VARIABLES: Validator = { expected: 'an object, as in { x, y }', types: 'object', test: isRecord };
const ROWS: Validator = {
  expected: 'a whole number from 1 to 1,000',
  types: 'number',
  test: (rows: number) => Number.isInteger(rows) && rows >= 1 && rows <= 1000,
};
const DELAY: Validator = {
  expected: 'a number of milliseconds from 0 to 2,147,483,647',
  types: 'number',
  test: (ms: number) => ms >= 0 && ms < 2 ** 31,
};

function probeValue(
  list: (formatter: EntryFormatter, value: unknown, label: string | undefined) => ShowEntry,
): Probe {
  return (call) => call.print((formatter) => [list(formatter, call.values[0], call.label)]);
}

export const items = /* @__PURE__ */ probeValue(listItems);
export const chars = /* @__PURE__ */ probeValue(listCharacters);
export const json = /* @__PURE__ */ probeValue(layOutJson);
export const hex = /* @__PURE__ */ probeValue((formatter, value, label) =>
  listBytes(formatter, value, label, 16),
);
export const bin = /* @__PURE__ */ probeValue((formatter, value, label) =>
  listBytes(formatter, value, label, 2),
);
export const dir = /* @__PURE__ */ probeValue((formatter, value, label) => ({
  ...listMethods(formatter, value),
  label,
}));

export function props(call: ShowCall): void {
  const [value, ...rest] = call.values;
  const [wanted, options = {}] = isRecord(rest[0]) ? [undefined, rest[0]] : rest;
  if (wanted !== undefined) check('The properties to show', wanted, NAMES);
  checkOptions<OmitOptions>(options, OMIT_SCHEMA);
  call.print((formatter) => [
    { label: call.label, value: listProps(formatter, value, wanted as Names | undefined, options.omit) },
  ]);
}

export function locals(call: ShowCall): void {
  const read = prepareVariables(call);
  call.print((formatter) => listVariables(formatter, read()));
}

export function changed(call: ShowCall): void {
  const read = prepareVariables(call);
  call.print((formatter) => listChanges(formatter, read(), call.site));
}

/** Both take `(extra?, options?)`, and a lone `{ omit }` is the options. */
function prepareVariables(call: ShowCall): () => ReturnType<typeof readVariables> {
  const [first] = call.values;
  const isOptions = call.values.length === 1 && isRecord(first) && Object.keys(first).join() === 'omit';
  const [extra, options = {}] = isOptions ? [undefined, first] : call.values;
  if (extra !== undefined) check('The variables', extra, VARIABLES);
  checkOptions<OmitOptions>(options, OMIT_SCHEMA);
  return () => readVariables(call.callee, call.site, extra as object | undefined, options.omit);
}

export function stack(call: ShowCall): void {
  call.print((formatter) => [listFrames(formatter, call.callee)], true);
}

export function banner(call: ShowCall): void {
  const [first, second] = call.values;
  const [title = '', options = {}] = isRecord(first) && second === undefined ? ['', first] : [first, second];
  checkOptions<BannerOptions>(options, { rows: ROWS, char: RULE_SCHEMA.char });
  const { rows = 3, char = '=' } = options;
  call.print((formatter) => {
    const texts = Array<string>(rows)
      .fill('')
      .with((rows - 1) >> 1, describeMark(formatter, title));
    return [
      { lines: texts.map((text) => drawTitle(text, { char, width: 'full' }, formatter.columns, false)) },
    ];
  });
}

export function here(call: ShowCall): void {
  const [mark] = call.values;
  call.print((formatter) => [createPlaceEntry(formatter, 'here', call, describeMark(formatter, mark))], true);
}

export function sleep(call: ShowCall): void {
  const [ms] = call.values;
  check('The time to sleep', ms, DELAY);
  call.print((formatter) => [createPlaceEntry(formatter, 'sleep', call, `${ms as number} ms`)], true);
}

export function breakpoint(call: ShowCall): boolean {
  return call.print((formatter) => [createPlaceEntry(formatter, 'breakpoint', call)], true);
}

/** `here src/app.ts:21 load: detail` */
export function createPlaceEntry(
  formatter: EntryFormatter,
  word: string,
  { site }: ShowCall,
  detail = '',
): ShowEntry {
  const place = site ? ` ${formatter.paint('note', describePlace(site))}` : '';
  return { value: leaf(formatter.paint('label', word) + place + (detail && `: ${detail}`)) };
}

function describeMark(formatter: EntryFormatter, mark: unknown = ''): string {
  return typeof mark === 'string' ? mark : printFlat(formatter.build(mark));
}
