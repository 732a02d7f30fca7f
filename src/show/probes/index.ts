// What each probe prints. They check their own arguments also when `show` is off.
import { check, checkOptions, isRecord, type Validator } from '../../utils/validate.ts';
import { width } from '../../layout/width.ts';
import { withoutProxies } from '../../pretty/proxies.ts';
import { peek } from '../../pretty/reflect.ts';
import { printFlat } from '../../pretty/tree.ts';
import { drawTitle, RULE_SCHEMA } from '../../say/horizontal-rules.ts';
import { Settings } from '../../say/settings.ts';
import { TABLE_SCHEMA, type TableOptions } from '../../table/options.ts';
import { TEMPLATE_SCHEMA, type TemplateOptions } from '../../template/options.ts';
import { listTable } from './table.ts';
import { listBytes, listCharacters } from './bytes-and-chars.ts';
import { layOutJson } from './json.ts';
import { listItems, listMethods, listProps } from './members.ts';
import type { LabelledMethod } from '../../callsite/types.ts';
import { exit, formatCall, printPositional } from '../print-call.ts';
import type { BannerOptions, OmitOptions, Show } from '../types.ts';
import { NAMES, type Names } from '../name-patterns.ts';
import type { ShowEntry, EntryFormatter } from '../entry-formatter.ts';
import type { ShowCall } from '../show-call.ts';
import { printCallStack } from '../stack.ts';
import { listDiff } from '../diff/print-diff.ts';
import { listChanges, listLocals, type VariableQuery } from './locals.ts';

/** Prints for one call of a method of `show`, and returns that method's result. */
export type Probe = (call: ShowCall) => unknown;

export const PROBES = {
  items: /* @__PURE__ */ probeValues(listItems),
  dir: /* @__PURE__ */ probeValues((formatter, value, label) => ({
    ...listMethods(formatter, value),
    label,
  })),
  chars: /* @__PURE__ */ probeValues(listCharacters),
  hex: /* @__PURE__ */ probeValues((formatter, value, label) => listBytes(formatter, value, label, 16)),
  bin: /* @__PURE__ */ probeValues((formatter, value, label) => listBytes(formatter, value, label, 2)),
  json: /* @__PURE__ */ probeValues(layOutJson),
  format: formatCall,
  exit,
  positional: printPositional,
  table,
  props,
  diff,
  locals: /* @__PURE__ */ probeVariables(listLocals),
  changed: /* @__PURE__ */ probeVariables(listChanges),
  stack,
  banner,
  here,
  sleep,
  breakpoint,
} satisfies Record<LabelledMethod, Probe> & Partial<Record<keyof Show, Probe>>;

type ListValue = (formatter: EntryFormatter, value: unknown, label: string | undefined) => ShowEntry;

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

/** Prints each value, and returns the first. */
function probeValues(list: ListValue): Probe {
  return (call) => {
    call.print((formatter) => {
      const values = call.values.length === 0 || isCallback(call) ? [call.values[0]] : call.values;
      return values.map((value, index) => list(formatter, withoutProxies(value), call.findLabel(index)));
    });
    return call.values[0];
  };
}

/** In `xs.map(show.hex)`, the index and the collection are not values to print. */
function isCallback({ values, args }: ShowCall): boolean {
  if (values.length !== 3 || args.length > 0) return false;
  const [value, key, collection] = values.map(withoutProxies);
  if (collection instanceof Map || collection instanceof Set) return collection.has(values[1]);
  const isList = Array.isArray(collection) || ArrayBuffer.isView(collection);
  return isList && typeof key === 'number' && Object.is(withoutProxies(peek(collection, key)), value);
}

function table(call: ShowCall): unknown {
  const [rows, options = {}] = call.values;
  checkOptions<TableOptions & TemplateOptions>(options, { ...TABLE_SCHEMA, ...TEMPLATE_SCHEMA });
  call.print((formatter) => {
    const { context } = new Settings(options, call.output.settings);
    return [listTable(formatter, rows, call.findLabel(), options, context)];
  });
  return rows;
}

function props(call: ShowCall): unknown {
  const [value, ...rest] = call.values;
  const [wanted, options = {}] = isRecord(rest[0]) ? [undefined, rest[0]] : rest;
  if (wanted !== undefined) check('The properties to show', wanted, NAMES);
  checkOptions<OmitOptions>(options, OMIT_SCHEMA);
  call.print((formatter) => [
    {
      label: call.findLabel(),
      value: listProps(formatter, value, wanted as Names | undefined, options.omit),
    },
  ]);
  return value;
}

function diff(call: ShowCall): unknown {
  const [before, after] = call.values;
  if (call.values.length !== 2) throw new TypeError('show.diff takes two values: show.diff(before, after).');
  call.print((formatter) => [listDiff(formatter, before, after)]);
  return after;
}

/** `locals` and `changed` take `(extra?, options?)`, and a lone `{ omit }` is the options. */
function probeVariables(list: (formatter: EntryFormatter, query: VariableQuery) => ShowEntry[]): Probe {
  return (call) => {
    const [first] = call.values;
    const isOptions = call.values.length === 1 && isRecord(first) && Object.keys(first).join() === 'omit';
    const [extra, options = {}] = isOptions ? [undefined, first] : call.values;
    if (extra !== undefined) check('The variables', extra, VARIABLES);
    checkOptions<OmitOptions>(options, OMIT_SCHEMA);
    const query = { callee: call.callee, extra: extra as object | undefined, omit: options.omit };
    call.print((formatter) => list(formatter, { ...query, site: call.site }));
  };
}

function stack(call: ShowCall): void {
  call.print((formatter) => {
    const { columns, indentStr } = formatter;
    const lines = printCallStack(
      formatter.createBuilder(),
      call.callee,
      columns - width(indentStr),
      indentStr,
    );
    return [
      lines.length > 0 ? { label: 'stack', lines } : { value: formatter.note('<no stack trace here>') },
    ];
  }, true);
}

function banner(call: ShowCall): void {
  const [first, second] = call.values;
  const [title = '', options = {}] = isRecord(first) && second === undefined ? ['', first] : [first, second];
  checkOptions<BannerOptions>(options, { rows: ROWS, char: RULE_SCHEMA.char });
  const { rows = 3, char = '=' } = options;
  call.print((formatter) => {
    const draw = (text: string): string => drawTitle(text, { char, width: 'full' }, formatter.columns, false);
    const rules = Array<string>(rows).fill(draw(''));
    return [{ lines: rules.with((rows - 1) >> 1, draw(describeMark(formatter, title))) }];
  });
}

function here(call: ShowCall): void {
  call.print(
    (formatter) => [call.toPlaceEntry(formatter, 'here', describeMark(formatter, call.values[0]))],
    true,
  );
}

function sleep(call: ShowCall): Promise<void> {
  const [ms] = call.values as [number];
  check('The time to sleep', ms, DELAY);
  call.print((formatter) => [call.toPlaceEntry(formatter, 'sleep', `${ms} ms`)], true);
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function breakpoint(call: ShowCall): void {
  // eslint-disable-next-line no-debugger -- stopping is what the user asked for
  if (call.print((formatter) => [call.toPlaceEntry(formatter, 'breakpoint')], true)) debugger;
}

function describeMark(formatter: EntryFormatter, mark: unknown = ''): string {
  return typeof mark === 'string' ? mark : printFlat(formatter.build(mark));
}
