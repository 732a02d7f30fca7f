/** @module sayfmt */
export { stripStyles } from './layout/ansi.ts';
export { dedent } from './layout/dedent.ts';
export { type NamedStyles, styled, type Style } from './layout/styles.ts';
export { type Align, truncate, type TruncateOptions, width } from './layout/width.ts';
export { wrap, type WrapOptions } from './layout/wrap.ts';
export type { Border } from './table/borders.ts';
export { box } from './table/box.ts';
export type { BoxOptions, ColumnOptions, TableOptions, TreeOptions } from './table/options.ts';
export { table } from './table/table.ts';
export { tree } from './table/tree.ts';
export { file, stderr, stdout, type FileOptions, type FileTarget, type Target } from './output/targets.ts';
export { pretty, type Pretty, type PrettyOptions } from './pretty/pretty.ts';
export type { Theme, ThemeName } from './pretty/themes.ts';
export { repr } from './pretty/repr.ts';
export { combomethod } from './item/combomethod.ts';
export { type Anything, Empty, isEmpty } from './item/empty.ts';
export { Item, type ItemConstructor, type ItemValue } from './item/item.ts';
export { itemize, itemizeAll, type ItemizeOptions, type ItemOf } from './item/itemize.ts';
export type { Rounding } from './format/value.ts';
export type { Scope } from './expression/scope.ts';
export type { EscapeName } from './escape/types.ts';
export type { TemplateErrorCode } from './utils/fault.ts';
export type { WriteOptions } from './output/write-file.ts';
export { firstRest, numberer, type NumbererOptions } from './say/affixes.ts';
export type { RuleOptions } from './say/horizontal-rules.ts';
export { fmt, interpolator } from './say/fmt.ts';
export type { Affix, LayoutOptions, OutputOptions, SayOptions } from './say/options.ts';
export { Say, say } from './say/say.ts';
export type { Sayer } from './say/sayer.ts';
export type {
  BlankLines,
  BoxMethod,
  Heading,
  Hr,
  NodeWritable,
  Overridable,
  Positional,
  TableMethod,
  TreeMethod,
  Verbatim,
  WriterMethod,
} from './say/types.ts';
export { escapeTemplate, type Placeholders } from './template/syntax/delimiters.ts';
export { TemplateError } from './template/error.ts';
export { format, type FormatOptions } from './template/format-function.ts';
export type { Escape, Missing, TemplateOptions } from './template/options.ts';
export type { TextFileOptions, TextOptions } from './text/options.ts';
export type { Replacement } from './text/text.ts';
export type { SandboxLimits } from './sandbox/limits.ts';
export type { TemplateField } from './template/analysis/fields.ts';
export type {
  TemplateConstructorOptions,
  TemplateFileOptions,
  ValidateOptions,
} from './text/template-options.ts';
export { Template } from './text/template.ts';
export { Text, type TextSource } from './text/text.ts';
export type { BannerOptions, OmitOptions, Show, Trace, Traceable, TraceDecorator } from './show/types.ts';
export type { Names } from './show/name-patterns.ts';
export type { ShowOptions, TraceOptions } from './show/options.ts';
export { pprint } from './show/pprint.ts';
export type { TraceCall, TraceEntry, TraceRecord } from './show/trace/record.ts';
export { debug, show, trace } from './show/show.ts';
export type { Timer, TimerSummary } from './show/timer.ts';
