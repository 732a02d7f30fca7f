// Follows YAML a character at a time, far enough to tell where a value stands.

/** `node` is between tokens, `closed` after a quoted scalar or a flow collection, and `property` in an anchor or a tag. */
type Mode = 'node' | 'plain' | 'single' | 'double' | 'closed' | 'comment' | 'property' | 'header' | 'block';

// Only the start and the end of a plain scalar decide how it is read.
const SCALAR_REACH = 100;

export class YamlLexer {
  mode: Mode = 'node';
  column = 0;
  /** The opening bracket of each open flow collection. */
  brackets = '';
  /** Whether an entry of the innermost one may start here. */
  isAtEntry = false;
  /** The last character, or `''` at the start of the text. A backslash counts only if it escapes the next one. */
  previous = '';
  /** The open plain scalar, without its middle if it is long. */
  scalar = '';
  /** Whether the line has only white space so far. */
  isLineBlank = true;
  /** Whether a key or a property stands on this line, after which no block collection can start. */
  isInline = false;
  /** Whether the node is the value of no key and no item. Unless it turns out to be a key, the text is not YAML. */
  isUnowned = true;
  /** Whether the last key or dash has no value yet. */
  awaitsValue = false;
  /** The columns of the keys of the open block mappings, and of the dashes of the open block sequences. */
  keyColumns: readonly number[] = [];
  dashColumns: readonly number[] = [];
  /** Whether an earlier line was words with no key and no dash. */
  hasProse = false;
  /** The header of the open block scalar, such as `|-`. */
  header = '';
  /** The indent of that scalar's content, once it is known. */
  indent: number | undefined;
  /** Follows that content, which is often YAML itself. */
  inner: YamlLexer | undefined;
  /** The column of the last key or dash. */
  #parent = -1;
  /** The column of the first node on the line that is not a dash. */
  #start = 0;
  /** Whether a plain scalar ended the last line, so that it may go on. */
  #isPlainOpen = false;

  get depth(): number {
    return this.brackets.length;
  }

  read(char: string): void {
    if (char === '\r' || char === '\ufeff') return;
    if (char !== ' ' && char !== '\n') this.startToken(char);
    const isEscaped = this.previous === '\\';
    if (!this.inner) this.#step(char);
    else if (char !== ' ' && char !== '\n') this.indent ??= this.column;
    this.inner?.read(char);
    this.previous = isEscaped && char === '\\' ? 'x' : char;
    this.column++;
    if (char === '\n') this.#endLine();
    else if (char !== ' ') this.isLineBlank = false;
  }

  /** Settles what the indent decides, when `char` comes next: whether a scalar goes on, and who owns a node. */
  startToken(char: string): void {
    const { column } = this;
    if (this.inner && this.isLineBlank && column < (this.indent ?? this.#parent + 1)) {
      [this.mode, this.header, this.inner] = ['node', '', undefined];
    }
    if (this.mode !== 'node' || char === '#' || char === '\t') return;
    const isOwned = this.#parent >= 0 && column > this.#parent;
    if (this.#isPlainOpen && (isOwned || this.depth > 0)) this.mode = 'plain';
    else if (this.depth === 0 && !this.isInline) [this.#start, this.isUnowned] = [column, !isOwned];
    this.#isPlainOpen = false;
  }

  copy(): YamlLexer {
    const copy = Object.assign(new YamlLexer(), this, { inner: this.inner?.copy() });
    [copy.#parent, copy.#start, copy.#isPlainOpen] = [this.#parent, this.#start, this.#isPlainOpen];
    return copy;
  }

  #step(char: string): void {
    const { mode, previous } = this;
    const isSpace = char === ' ' || char === '\t' || char === '\n';
    if (mode === 'comment') return;
    if (mode === 'single' || mode === 'double') {
      if (mode === 'single' ? char === "'" : char === '"' && previous !== '\\') this.mode = 'closed';
    } else if (char === '#' && previous.trim() === '') {
      [this.mode, this.#isPlainOpen] = ['comment', false];
    } else if (this.depth > 0 && ',[]{}'.includes(char)) {
      this.#readFlowIndicator(char);
    } else if (mode === 'plain') {
      if (isSpace) this.#readIndicator();
      const scalar = this.scalar + (isSpace ? ' ' : char);
      this.scalar =
        scalar.length > 2 * SCALAR_REACH ? `${scalar.slice(0, SCALAR_REACH)}x${scalar.slice(-2)}` : scalar;
    } else if (isSpace) {
      if (mode === 'property') this.mode = 'node';
    } else if (mode === 'node') {
      this.#startNode(char);
    } else if (mode === 'closed' && char === "'" && previous === "'") {
      this.mode = 'single';
    } else if (mode === 'closed' && char === ':' && this.depth > 0) {
      this.mode = 'node';
    } else if (mode === 'header' && /[\d+-]/.test(char) && previous !== ' ') {
      this.header += char;
    } else if (mode !== 'property') {
      // Only the colon after a quoted key is YAML here.
      [this.mode, this.scalar, this.header, this.isUnowned] = ['plain', `x${char}`, '', true];
    }
  }

  #startNode(char: string): void {
    this.isAtEntry = false;
    this.awaitsValue &&= char === '&' || char === '!';
    if (char === '[' || char === '{') this.#readFlowIndicator(char);
    else if (char === '"' || char === "'") this.mode = char === '"' ? 'double' : 'single';
    else if ('&!*'.includes(char)) [this.mode, this.isInline] = ['property', true];
    else if ('|>'.includes(char) && !this.isUnowned) [this.mode, this.header] = ['header', char];
    else [this.mode, this.scalar] = ['plain', char];
  }

  #readFlowIndicator(char: string): void {
    const closes = char === ']' || char === '}';
    if (char !== ',') this.brackets = closes ? this.brackets.slice(0, -1) : this.brackets + char;
    this.isAtEntry = !closes;
    this.mode = closes ? 'closed' : 'node';
  }

  /** White space shows that what looked like a plain scalar was a dash, a key or the start of a document. */
  #readIndicator(): void {
    const { scalar } = this;
    const isMarker = this.column === 3 && (scalar === '---' || scalar === '...');
    const isEntry = scalar.length === 1 && '-?:'.includes(scalar);
    if (!isMarker && !isEntry && this.previous !== ':') return;
    this.mode = 'node';
    if (this.depth > 0) return;
    this.#parent = isMarker ? -1 : this.#start;
    this.isInline ||= !isEntry;
    this.isUnowned = false;
    this.awaitsValue = true;
    if (isMarker) [this.keyColumns, this.dashColumns] = [[], []];
    else this.#openEntry(scalar === '-');
  }

  /** An entry closes the collections to its right. A sequence may have the indent of the key that owns it. */
  #openEntry(isItem: boolean): void {
    const start = this.#start;
    const keys = this.keyColumns.filter((column) => column < start + (isItem ? 1 : 0));
    const dashes = this.dashColumns.filter((column) => column < start);
    (isItem ? dashes : keys).push(start);
    [this.keyColumns, this.dashColumns] = [keys, dashes];
  }

  #endLine(): void {
    const { mode, header } = this;
    [this.column, this.isLineBlank, this.isInline] = [0, true, false];
    if (this.inner) return;
    if (header) {
      const digit = /\d/.exec(header);
      [this.mode, this.inner] = ['block', new YamlLexer()];
      this.indent = digit ? Math.max(0, this.#parent) + Number(digit[0]) : undefined;
      return;
    }
    const isYaml = this.depth > 0 || !this.isUnowned;
    if (mode === 'plain') this.#isPlainOpen = isYaml;
    this.hasProse ||= mode === 'plain' && !isYaml && !this.scalar.startsWith('%');
    // In a message, a quote that its line does not close is an apostrophe.
    if (!isYaml || (mode !== 'single' && mode !== 'double')) this.mode = 'node';
  }
}
