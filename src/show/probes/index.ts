// What each probe prints. They check their own arguments also when `show` is off.
import { check, checkOptions, isRecord, type Validator } from '../../utils/validate.ts';
import { leaf, printFlat } from '../../pretty/tree.ts';
import { drawTitle, RULE_SCHEMA } from '../../say/horizontal-rules.ts';
import { listBytes, listCharacters } from './bytes-and-chars.ts';
import { layOutJson } from './json.ts';
import { listItems, listMethods, listProps } from './members.ts';
import type { BannerOptions, OmitOptions } from '../types.ts';
import { NAMES, type Names } from '../name-patterns.ts';
import type { Item, Page } from '../entry-formatter.ts';
import type { Request } from '../show-call.ts';
import { describePlace, listFrames } from './stack.ts';
import { listChanges, listVariables, readVariables } from './locals.ts';

export type Probe = (request: Request) => void;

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

function probeValue(list: (page: Page, value: unknown, label: string | undefined) => Item): Probe {
  return (request) => request.print((page) => [list(page, request.values[0], request.label)]);
}

export const items = /* @__PURE__ */ probeValue(listItems);
export const chars = /* @__PURE__ */ probeValue(listCharacters);
export const json = /* @__PURE__ */ probeValue(layOutJson);
export const hex = /* @__PURE__ */ probeValue((page, value, label) => listBytes(page, value, label, 16));
export const bin = /* @__PURE__ */ probeValue((page, value, label) => listBytes(page, value, label, 2));
export const dir = /* @__PURE__ */ probeValue((page, value, label) => ({
  ...listMethods(page, value),
  label,
}));

export function props(request: Request): void {
  const [value, ...rest] = request.values;
  const [wanted, options = {}] = isRecord(rest[0]) ? [undefined, rest[0]] : rest;
  if (wanted !== undefined) check('The properties to show', wanted, NAMES);
  checkOptions<OmitOptions>(options, OMIT_SCHEMA);
  request.print((page) => [
    { label: request.label, value: listProps(page, value, wanted as Names | undefined, options.omit) },
  ]);
}

export function locals(request: Request): void {
  const read = prepareVariables(request);
  request.print((page) => listVariables(page, read()));
}

export function changed(request: Request): void {
  const read = prepareVariables(request);
  request.print((page) => listChanges(page, read(), request.site));
}

/** Both take `(extra?, options?)`, and a lone `{ omit }` is the options. */
function prepareVariables(request: Request): () => ReturnType<typeof readVariables> {
  const [first] = request.values;
  const isOptions = request.values.length === 1 && isRecord(first) && Object.keys(first).join() === 'omit';
  const [extra, options = {}] = isOptions ? [undefined, first] : request.values;
  if (extra !== undefined) check('The variables', extra, VARIABLES);
  checkOptions<OmitOptions>(options, OMIT_SCHEMA);
  return () => readVariables(request.entry, request.site, extra as object | undefined, options.omit);
}

export function stack(request: Request): void {
  request.print((page) => [listFrames(page, request.entry)], true);
}

export function banner(request: Request): void {
  const [first, second] = request.values;
  const [title = '', options = {}] = isRecord(first) && second === undefined ? ['', first] : [first, second];
  checkOptions<BannerOptions>(options, { rows: ROWS, char: RULE_SCHEMA.char });
  const { rows = 3, char = '=' } = options;
  request.print((page) => {
    const texts = Array<string>(rows)
      .fill('')
      .with((rows - 1) >> 1, describeMark(page, title));
    return [{ lines: texts.map((text) => drawTitle(text, { char, width: 'full' }, page.columns, false)) }];
  });
}

export function here(request: Request): void {
  const [mark] = request.values;
  request.print((page) => [tellPlace(page, 'here', request, describeMark(page, mark))], true);
}

export function sleep(request: Request): void {
  const [ms] = request.values;
  check('The time to sleep', ms, DELAY);
  request.print((page) => [tellPlace(page, 'sleep', request, `${ms as number} ms`)], true);
}

export function breakpoint(request: Request): boolean {
  return request.print((page) => [tellPlace(page, 'breakpoint', request)], true);
}

/** `here src/app.ts:21 load: detail` */
export function tellPlace(page: Page, word: string, { site }: Request, detail = ''): Item {
  const place = site ? ` ${page.paint('note', describePlace(site))}` : '';
  return { value: leaf(page.paint('label', word) + place + (detail && `: ${detail}`)) };
}

function describeMark(page: Page, mark: unknown = ''): string {
  return typeof mark === 'string' ? mark : printFlat(page.build(mark));
}
