import cssColors from 'color-name';
import { BoundedCache } from '../utils/bounded-cache.ts';
import { check, STRING } from '../utils/validate.ts';
import { suggest } from '../utils/suggest.ts';
import { ESC } from './ansi.ts';
import { parseSgr, SGR, sgr } from './sgr.ts';

type Effect = 'bold' | 'dim' | 'italic' | 'underline' | 'blink' | 'inverse' | 'hidden' | 'strike';
type BasicColor = 'black' | 'red' | 'green' | 'yellow' | 'blue' | 'magenta' | 'cyan' | 'white';
type Color = BasicColor | 'gray' | `bright${Capitalize<BasicColor>}`;

// Any string is allowed. With a plain `string` in the union, editors would not offer the names.
type StyleNames = Effect | Color | `bg:${Color}` | (string & {});

/** Style names joined by `+`, such as `'bold+red'`, or a function that returns the styled text. */
export type Style = StyleNames | ((text: string) => string);

/** Styles of your own, by name. */
export type NamedStyles = Readonly<Record<string, Style>>;
export type Painter = (text: string) => string;

const EFFECTS = ['', 'bold', 'dim', 'italic', 'underline', 'blink', '', 'inverse', 'hidden', 'strike'];
const COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/**
 * Returns `text` with the terminal codes for `style`. Styles nest.
 *
 * @example
 * styled('late', 'bold+red');
 * styled('note', 'white+#003366'); // The second colour is the background.
 */
export function styled(text: string, style: StyleNames): string {
  check('The text', text, STRING);
  check('The style', style, STRING);
  return createPainter(style, {})(text);
}

/** Throws a `RangeError` for a name that is neither built in nor in `named`. */
export function createPainter(style: Style, named: NamedStyles): Painter {
  if (typeof style === 'function') return (text) => callStyle(style, text);
  const parts = expand(style, named, []);
  const paint = paintWith(
    parts.filter((part) => typeof part === 'string'),
    named,
  );
  const functions = parts.filter((part) => typeof part === 'function');
  if (functions.length === 0) return paint;
  return (text) => paint(functions.reduce((result, fn) => callStyle(fn, result), text));
}

/** Replaces the user's names by what they stand for. Inside its own definition, a name is the built-in one. */
function expand(style: Style, named: NamedStyles, within: readonly string[]): Style[] {
  if (typeof style === 'function') return [style];
  return style.split('+').flatMap((part) => {
    const name = part.trim();
    if (!Object.hasOwn(named, name) || within.includes(name)) return name ? [name] : [];
    return expand(named[name] as Style, named, [...within, name]);
  });
}

function callStyle(style: Painter, text: string): string {
  const result = style(text);
  check('The result of a style function', result, STRING);
  return result;
}

const painters = /* @__PURE__ */ new BoundedCache<Painter>();

function paintWith(names: readonly string[], named: NamedStyles): Painter {
  const key = names.join('+');
  return painters.get(key) ?? painters.keep(key, paintCodes(findCodes(names, named)));
}

function paintCodes(codes: readonly string[]): Painter {
  const attributes = codes.flatMap((code) => parseSgr(sgr(code)));
  const open = codes.map(sgr).join('');
  const close = attributes.reduce((closed, { off }) => sgr(off) + closed, '');

  // The closing code of a nested style may reset this style too, so this style is opened again after it.
  const reopen = (sequence: string): string => {
    const inner = parseSgr(sequence);
    const ended = attributes.filter(({ off }) => {
      const last = inner.findLast(
        (other) => other.off === '0' || other.code === off || (other.off === off && off !== '22'),
      );
      return last && last.code === last.off;
    });
    return sequence + ended.map(({ code }) => sgr(code)).join('');
  };
  return (text) => {
    const nested = text.includes(ESC) ? text.replace(SGR, reopen) : text;
    if (nested.includes('\n')) return nested.replace(/[^\r\n]+/g, (line) => open + line + close);
    return nested && open + nested + close;
  };
}

function findCodes(names: readonly string[], named: NamedStyles): string[] {
  let hasForeground = false;
  let hasBackground = false;
  return names.map((written) => {
    const name = written.toLowerCase();
    if (EFFECTS.includes(name)) return String(EFFECTS.indexOf(name));
    const isMarked = name.startsWith('bg:');
    const code = findColor(isMarked ? name.slice(3) : name, isMarked || hasForeground ? 40 : 30);
    if (!code) {
      const fix =
        suggestStyle(written, named) ||
        ' Use names such as bold, red, bg:blue or #ff8800. Those given to say.style work in that sayer alone.';
      throw new RangeError(`Unknown style "${written}".${fix}`);
    }
    if (!isMarked && hasForeground && hasBackground) {
      throw new RangeError(
        `The style "${names.join('+')}" has a third colour, "${written}". Keep one for the text and one for the background.`,
      );
    }
    hasBackground ||= isMarked || hasForeground;
    hasForeground ||= !isMarked;
    return code;
  });
}

/** ` Did you mean "bold"?` for a name that is near a real one, or else `''`. */
export function suggestStyle(written: string, named: NamedStyles): string {
  // Other libraries write `bgRed`, `bold red` and `bold.red`.
  const meant = written
    .replace(/\bbg(?=[a-z])/gi, 'bg:')
    .replace(/[\s,.]+/g, '+')
    .toLowerCase();
  const exists = (name: string): unknown =>
    Object.hasOwn(named, name) || EFFECTS.includes(name) || findColor(name.replace(/^bg:/, ''), 30);
  if (meant !== written.toLowerCase() && meant.split('+').every(exists)) return ` Did you mean "${meant}"?`;
  return suggest(written, [...Object.keys(named), ...EFFECTS, ...Object.keys(cssColors)]);
}

/** `base` is 30 for the foreground and 40 for the background. */
function findColor(name: string, base: number): string | undefined {
  const plainName = name.replace(/^bright[-_]?|[-_]?bright$/, '');
  if (COLORS.includes(plainName))
    return String(base + COLORS.indexOf(plainName) + (plainName === name ? 0 : 60));
  if (name === 'gray' || name === 'grey') return String(base + 60);
  const hex = /^#([\da-f]{3}){1,2}$/.test(name) && name.slice(1).match(name.length === 4 ? /./g : /../g);
  if (hex)
    return `${base + 8};2;${hex.map((digits) => Number.parseInt(digits.padEnd(2, digits), 16)).join(';')}`;
  if (!Object.hasOwn(cssColors, name)) return undefined;
  return `${base + 8};2;${cssColors[name as keyof typeof cssColors].join(';')}`;
}
