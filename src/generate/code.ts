// Writes JavaScript. Whatever comes from a template or a file's name goes through `toCode`, and so stays data.

/** The name under which a module imports `sayfmt/runtime`. */
export const RUNTIME = 'runtime';

/** Source text, which `toCode` leaves as it is. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A literal for plain data. It leaves out the members that are `undefined`. */
export function toCode(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof RegExp) return `new RegExp(${quote(value.source)}, ${quote(value.flags)})`;
  if (Array.isArray(value)) return `[${value.map(toCode).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const members = listMembers(value);
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

/** The lines of an object literal, between its braces. */
export function listMembers(object: object): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(
      ([key, value]) => `${isWord(key) && key !== '__proto__' ? key : `[${quote(key)}]`}: ${toCode(value)}`,
    );
}

/** A call of one of the runtime's functions. */
export function callRuntime(name: string, ...args: string[]): string {
  return `${RUNTIME}.${name}(${args.join(', ')})`;
}

export function readMember(owner: string, key: string): string {
  return isWord(key) ? `${owner}.${key}` : `${owner}[${quote(key)}]`;
}

/** A string literal on one line, which is also safe in a comment and in a page's `<script>`. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|<(?=\/script|!--)/gi,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function isWord(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The constants of a template, each after those that it refers to. */
export class Constants {
  readonly lines: string[] = [];
  readonly #names = new Map<string, string>();

  /** Gives the name of a constant with this value. The same code gets the same constant. */
  add(prefix: string, code: string): string {
    let name = this.#names.get(code);
    if (name === undefined) {
      this.#names.set(code, (name = `${prefix}${this.#names.size + 1}`));
      this.lines.push(`const ${name} = ${code};`);
    }
    return name;
  }
}
