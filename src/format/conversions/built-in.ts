// Each export is the conversion of its name. A module that imports some of them bundles only those.
import { repr, toText } from '../../pretty/repr.ts';
import type { Conversion } from '../conversions.ts';
import { toJson, toScriptJson } from '../json.ts';
import { assertArgumentCount } from './arguments.ts';
import { toBase64 } from './base64.ts';
import { toCapitalized, toLower, toTitle, toUpper } from './case.ts';
import { toCamel, toConstant, toKebab, toPascal, toSnake } from './identifiers.ts';
import { indentText, linkText, truncateText, wrapText } from './layout.ts';
import { joinAnd, joinLines, joinOr, joinWith } from './lists.ts';
import { toBar, toBytes, toDuration, toMoney, toPlural } from './quantities.ts';
import { toStack } from './stack.ts';
import { toYaml } from './yaml.ts';

export const s = /* @__PURE__ */ define('s', toText);
export const r = /* @__PURE__ */ define('r', repr);
export const raw = /* @__PURE__ */ define('raw', (value) => value);
export const json = /* @__PURE__ */ define('json', toJson);
export const scriptJson = /* @__PURE__ */ define('scriptJson', toScriptJson);
export const yaml = /* @__PURE__ */ define('yaml', toYaml);
export const base64 = /* @__PURE__ */ define('base64', toBase64);
export const stack = /* @__PURE__ */ define('stack', toStack);

export const lines = /* @__PURE__ */ define('lines', joinLines);
export const and = /* @__PURE__ */ define('and', joinAnd);
export const or = /* @__PURE__ */ define('or', joinOr);
export const join = /* @__PURE__ */ define('join', joinWith);

export const upper = /* @__PURE__ */ define('upper', toUpper);
export const lower = /* @__PURE__ */ define('lower', toLower);
export const title = /* @__PURE__ */ define('title', toTitle);
export const capitalize = /* @__PURE__ */ define('capitalize', toCapitalized);
export const camel = /* @__PURE__ */ define('camel', toCamel);
export const pascal = /* @__PURE__ */ define('pascal', toPascal);
export const snake = /* @__PURE__ */ define('snake', toSnake);
export const kebab = /* @__PURE__ */ define('kebab', toKebab);
export const constant = /* @__PURE__ */ define('constant', toConstant);

export const indent = /* @__PURE__ */ define('indent', indentText);
export const wrap = /* @__PURE__ */ define('wrap', wrapText);
export const truncate = /* @__PURE__ */ define('truncate', truncateText);
export const link = /* @__PURE__ */ define('link', linkText);

export const plural = /* @__PURE__ */ define('plural', toPlural);
export const money = /* @__PURE__ */ define('money', toMoney);
export const bytes = /* @__PURE__ */ define('bytes', toBytes);
export const duration = /* @__PURE__ */ define('duration', toDuration);
export const bar = /* @__PURE__ */ define('bar', toBar);

/** Makes a conversion check the number of its arguments. */
function define(name: string, convert: Conversion): Conversion {
  return (value, settings, ...args) => {
    assertArgumentCount(name, args.length);
    return convert(value, settings, ...args);
  };
}
