// What the tests ask of an editor, in terms that the clients of both servers share. A place is a file and an offset.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

/** Reads the messages that a server frames with `Content-Length`. */
export function readFramed(stream, receive) {
  let bytes = Buffer.alloc(0);
  stream.on('data', (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(bytes.toString('ascii', 0, 50)));) {
      const end = header[0].length + Number(header[1]);
      if (bytes.length < end) return;
      receive(JSON.parse(bytes.toString('utf8', header[0].length, end)));
      bytes = bytes.subarray(end);
    }
  });
}

export class Editor {
  /** The texts of the open files. */
  texts = new Map();
  /** All that the server has sent. */
  transcript = '';

  constructor(dir) {
    this.dir = dir;
  }

  read(file) {
    return this.texts.get(file) ?? readFileSync(join(this.dir, file), 'utf8');
  }

  /** Opens or changes a file. Gives the offset of the `‸` in the text, which is left out. */
  type(file, marked = this.read(file)) {
    const text = marked.replace('‸', '');
    if (this.texts.has(file)) this.change(file, text);
    else this.open(file, text);
    this.texts.set(file, text);
    return marked.indexOf('‸');
  }

  /** The offset of the `‸` of `marked`, which is a part of the file. */
  find(file, marked) {
    const start = this.read(file).indexOf(marked.replace('‸', ''));
    if (start === -1) throw new Error(`${file} has no ${marked}`);
    return start + marked.indexOf('‸');
  }

  /** Both count from 0. */
  toPosition(file, offset) {
    const lines = this.read(file).slice(0, offset).split('\n');
    return { line: lines.length - 1, character: lines.at(-1).length };
  }

  toOffset(file, { line, character }) {
    const before = this.read(file).split('\n').slice(0, line);
    return before.join('').length + before.length + character;
  }

  toSpan(path, start, end, more) {
    const file = relative(this.dir, path);
    return { file, start: this.toOffset(file, start), end: this.toOffset(file, end), ...more };
  }

  /** The line of each span, with the span marked. */
  describe(spans) {
    const describeOne = ({ file, start, end }) => {
      const text = this.read(file);
      const [before, after] = [/.*$/.exec(text.slice(0, start))[0], /.*/.exec(text.slice(end))[0]];
      return `${file}: ${`${before}«${text.slice(start, end)}»${after}`.trim()}`;
    };
    return spans.map(describeOne).sort();
  }

  /** The texts that edits would leave, by file. */
  apply(edits) {
    const texts = {};
    for (const { file, start, end, text } of edits.toSorted((a, b) => b.start - a.start)) {
      const before = texts[file] ?? this.read(file);
      texts[file] = before.slice(0, start) + text + before.slice(end);
    }
    return texts;
  }
}
