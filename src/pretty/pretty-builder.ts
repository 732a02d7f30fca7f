// What `pretty` and `show` do beyond `repr`. It is apart from `build.ts` so that a bundle of `fmt` leaves it out.
import { host } from '../host/index.ts';
import { width } from '../layout/width.ts';
import { BoundedCache } from '../utils/bounded-cache.ts';
import { Builder, type BuildSettings } from './build.ts';
import { buildKind, buildRecord, findKind, readError } from './builtin-types.ts';
import { CHARACTERS_PER_ITEM, findHook, findStandIn, INSPECT, isPrototype } from './custom-printers.ts';
import { readOwnText } from './own-text.ts';
import { previewIterator } from './preview-iterator.ts';
import { printGrid } from './print-tree.ts';
import { inspectShallowly, unwrapProxy, withoutProxies, withSafePrototypes } from './proxies.ts';
import { escapeControls } from './quote.ts';
import { classNameOf, kindOf, peek } from './reflect.ts';
import { group, type Leaf, leaf, printFlat, type Room, type Tree } from './tree.ts';
import { buildWebObject, isWebObject } from './web-objects.ts';
import { MIN_STRING_COLUMNS, wrapString } from './wrap-string.ts';

export interface PrettySettings extends BuildSettings {
  /** The depth inside one of Node's streams, which lead to their socket, its server and all their state. */
  readonly streamDepth: number;
}

// Node breaks a line without counting the name of the class before the bracket.
const ROOM_FOR_CLASS_NAME = 16;

const MEASURED_KEYS = /* @__PURE__ */ new BoundedCache<Leaf>();

export class PrettyBuilder extends Builder {
  protected override writtenKeys = MEASURED_KEYS;
  readonly #streamDepth: number;

  constructor(settings: PrettySettings) {
    super(settings);
    this.#streamDepth = settings.streamDepth;
  }

  protected override measure(text: string): number {
    return width(text);
  }

  override build(value: unknown): Tree {
    return super.build(typeof value === 'object' || typeof value === 'function' ? unwrapProxy(value) : value);
  }

  /** Node's own errors keep their `constructor` behind a getter, and only their `name` says `TypeError`. */
  override classNameOf(object: object): string {
    const name = super.classNameOf(object);
    return name === '' && object instanceof Error ? readError(object, name).title : name;
  }

  protected override buildObject(given: object): Tree {
    const object = withSafePrototypes(given);
    const depthLeft = this.depthLeft - 1;
    const standIn = findPrettyStandIn(object, depthLeft, this.maxItems);
    if (typeof standIn === 'string') {
      const printWithin = (columns: number): unknown =>
        findStandIn(object, depthLeft, this.maxItems, columns);
      return buildCustomText(this, standIn, findHook(object) ? undefined : printWithin);
    }
    if (standIn !== object) return this.build(standIn);
    this.depthLeft--;
    return this.buildKind(object);
  }

  /** The tree of an object that has no custom printer. */
  protected buildKind(object: object): Tree {
    const name = this.classNameOf(object);
    if (name === 'Array' || (name === 'Object' && !(Symbol.toStringTag in object)))
      return buildKind(this, object, name);
    if (typeof object === 'function') return this.#withFields(buildKind(this, object) as Leaf, object);
    const kind = findKind(object);
    if (kind === 'Map' || kind === 'Set' || kind === 'Date') return buildRecord(this, object, name, kind);
    const preview = kind.endsWith(' Iterator') && previewIterator(this, object, kind);
    if (preview) return preview;
    if (name === 'Object') return buildKind(this, object, name);
    if (kind === 'Object' && !ArrayBuffer.isView(object)) return this.#buildInstance(object, name);
    const bytes = viewBytes(object, kind);
    if (bytes) return this.#buildBytes(name, bytes);
    if (isWebObject(object, kind)) return buildWebObject(this, object, kind);
    if (kind === 'Promise') return this.#buildPromise(name, object) ?? buildKind(this, object);
    // A copy has none of the getters that a subclass may put on `source` and `flags`.
    return buildKind(this, kind === 'RegExp' ? new RegExp(object as RegExp) : object);
  }

  #buildInstance(object: object, name: string): Tree {
    if (isNodeStream(object)) this.depthLeft = Math.min(this.depthLeft, this.#streamDepth);
    const text = readOwnText(object);
    if (!text) return buildKind(this, object, name);
    return this.#withFields(buildCustomText(this, text.split('\n').map(escapeControls).join('\n')), object);
  }

  /** `[Function f] {cache: 1}` */
  #withFields(title: Leaf, object: object): Tree {
    const fields = this.fields(object);
    return fields.length > 0 ? group(leaf(`${title.text} {`), fields, '}') : title;
  }

  /** A promise whose result is an object, which Node's `inspect` would print on one line and by its own rules. */
  #buildPromise(name: string, promise: object): Tree | undefined {
    if (!host.hasSystem) return undefined;
    const { objects, text } = inspectShallowly(promise);
    const [isObject, state] = /^[^{]*\{\s*(<rejected> )?(?:Proxy \[\s*)*\[Circular/.exec(text) ?? [];
    if (!isObject || objects.length === 0) return undefined;
    const result = withoutProxies(objects[0]);
    const value =
      state && result instanceof Error ? this.note(summarizeError(result)).value : this.build(result);
    return this.group(
      name,
      '{',
      [{ key: state ? this.token('note', state) : undefined, link: '', value }],
      '}',
    );
  }

  protected override buildString(value: string): Leaf {
    if (value.length < MIN_STRING_COLUMNS / 2 && !value.includes('\n')) return super.buildString(value);
    const limit = Math.max(1, this.maxItems) * CHARACTERS_PER_ITEM;
    const shown = value.length > limit ? value.slice(0, limit).replace(/[\ud800-\udbff]$/, '') : value;
    const whole = super.buildString(shown);
    if (shown === value && whole.width < MIN_STRING_COLUMNS && !value.includes('\n')) return whole;
    // The indents and quotes of a wrapped string can take twice as much room as its text.
    this.valuesLeft -= (2 * shown.length) / CHARACTERS_PER_ITEM;

    const note =
      shown === value ? undefined : this.token('note', `… ${value.length - shown.length} more characters`);
    const paint = (literal: string): string => this.token('string', literal, 0).text;
    const wrap = (room: Room): string[] => wrapString(shown, room, paint, note?.text);
    if (!note) return { text: whole.text, width: whole.width, wrap };
    return { text: `${whole.text} ${note.text}`, width: whole.width + 1 + note.width, wrap };
  }

  /** `Buffer <68 69>` */
  #buildBytes(name: string, bytes: Uint8Array): Leaf {
    const toCell = (byte: number): Leaf => this.token('number', byte.toString(16).padStart(2, '0'), 2);
    const entries = this.entries(bytes, bytes.length, (byte) => ({ link: '', value: toCell(byte) }));
    this.valuesLeft -= entries.length;
    const cells = entries.map(({ value }) => value as Leaf);
    const open = leaf(`${this.token('type', escapeControls(name)).text} <`);
    const flat = leaf(`${open.text}${cells.map(printFlat).join(' ')}>`);
    return cells.length < 2
      ? flat
      : { ...flat, wrap: (room) => printGrid({ open, cells, comma: '', close: '>' }, room) };
  }
}

/** As `findStandIn`, but without Node's own printers for the objects that we print better. */
export function findPrettyStandIn(object: object, depthLeft: number, maxItems?: number): unknown {
  const isOurs = INSPECT in object && isPrintedByUs(object) && !findHook(object);
  return isOurs ? object : findStandIn(object, depthLeft, maxItems);
}

function isPrintedByUs(object: object): boolean {
  if (!(object instanceof Error)) return isWebObject(object, kindOf(object));
  // The printers of Node's own errors give the whole stack as text.
  const code = peek(object, 'code');
  return typeof code === 'string' && code.startsWith('ERR_');
}

/** `RangeError: too far` */
function summarizeError(error: Error): string {
  const { title, message } = readError(error, classNameOf(error));
  return typeof message === 'string' && message ? `${title}: ${message}` : title;
}

/** The bytes of a Buffer, a `Uint8Array`, a `DataView` or an `ArrayBuffer`, read past any getter of a subclass. */
export function viewBytes(object: object, kind = findKind(object)): Uint8Array | undefined {
  if (!ArrayBuffer.isView(object)) {
    const isBuffer = kind.endsWith('ArrayBuffer') && !isPrototype(object);
    return isBuffer ? new Uint8Array(object as ArrayBuffer) : undefined;
  }
  const type: unknown = Reflect.get(Uint8Array.prototype, Symbol.toStringTag, object);
  if (type !== undefined && type !== 'Uint8Array') return undefined;
  const { prototype } = type ? Uint8Array : DataView;
  const read = (key: string): never => Reflect.get(prototype, key, object) as never;
  return new Uint8Array(read('buffer'), read('byteOffset'), read('byteLength'));
}

function isNodeStream(object: object): boolean {
  return Object.hasOwn(object, '_events') && typeof peek(object, 'pipe') === 'function';
}

/** A custom printer's text. If one line is too wide, `printWithin` asks a printer written for Node to break it. */
function buildCustomText(builder: Builder, text: string, printWithin?: (columns: number) => unknown): Leaf {
  const flat = builder.buildText(text);
  const wrap = ({ columns, before, indent, isTopLevel }: Room): string[] => {
    const [first = '', ...rest] = printAgain(Math.max(0, columns - before - ROOM_FOR_CLASS_NAME)).split('\n');
    // Under a key, lines are indented so that they do not read as keys. A closing bracket does that job itself.
    const isIndented = !isTopLevel && before > 0 && !/^[)\]}]/.test(rest.at(-1) ?? '');
    return [first, ...rest.map((line) => (isIndented ? indent + line : line))];
  };
  function printAgain(columns: number): string {
    try {
      const narrow = width(text) > columns ? printWithin?.(columns) : text;
      return typeof narrow === 'string' ? narrow : text;
    } catch {
      return text;
    }
  }
  return { text: flat.text, width: text.includes('\n') ? Infinity : flat.width, wrap };
}
