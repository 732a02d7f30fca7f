// Follows a page, to make sure that the JSON of a `!scriptJson` stands where HTML reads no markup and no entities.
import { stripStyles } from '../layout/ansi.ts';
import { Fault } from '../utils/fault.ts';
import type { Escaper } from './types.ts';

type Place = 'text' | 'tag' | 'script';

/** The tokens that matter in each place. In a script they are JavaScript's strings and comments. */
const TOKENS: Readonly<Record<Place, RegExp>> = {
  text: /<!--|<\/?[a-z][^\s/>]*|<$/gi,
  tag: />|=\s*["']/g,
  script: /<\/script(?![^\s/>])|\\[^<]|\/[/*]|\*\/|["'`\n]/gi,
};
/** The elements other than `script` whose content is not markup. */
const RAW_TEXT = /^<(?:style|textarea|title|xmp|iframe|noembed|noframes|noscript|plaintext)$/;

export class ScriptEscaper implements Escaper {
  #place: Place = 'text';
  /** The start of the last tag, such as `<script`. */
  #tag = '';
  /** What ends the open attribute value, HTML comment or raw text. */
  #closer = '';
  /** What opened the string or the comment of the script, if one is open. */
  #opener = '';

  read(styled: string): void {
    const text = stripStyles(styled).toLowerCase();
    for (let index = 0; index < text.length;) {
      const tokens = TOKENS[this.#place];
      tokens.lastIndex = this.#closer ? text.indexOf(this.#closer, index) : index;
      if (tokens.lastIndex < 0) return;
      // The closer of an attribute value or a comment is no token, and an end tag is one.
      this.#closer = '';
      const token = tokens.exec(text)?.[0];
      if (token === undefined) return;
      index = tokens.lastIndex;
      if (this.#place === 'script' && token !== '</script') this.#readScript(token);
      else this.#readMarkup(token);
    }
  }

  escape(text: string): string {
    if (this.#place === 'script' && !this.#opener) return text;
    throw new Fault(
      'format',
      this.#place === 'script'
        ? '!scriptJson cannot stand in a string or a comment of the script, which it could end. It writes its own quotes.'
        : '!scriptJson is safe only inside a <script> element. Anywhere else, write !json.',
    );
  }

  copy(): Escaper {
    const copy = new ScriptEscaper();
    [copy.#place, copy.#tag, copy.#closer, copy.#opener] = [
      this.#place,
      this.#tag,
      this.#closer,
      this.#opener,
    ];
    return copy;
  }

  #readMarkup(token: string): void {
    if (token === '<!--') {
      this.#closer = '-->';
    } else if (token.startsWith('<')) {
      [this.#place, this.#tag, this.#opener] = ['tag', token, ''];
    } else if (token === '>') {
      this.#place = this.#tag === '<script' ? 'script' : 'text';
      if (RAW_TEXT.test(this.#tag)) this.#closer = this.#tag.replace('<', '</');
    } else {
      this.#closer = token.slice(-1);
    }
  }

  /** A quote in a regular expression is misread, so a string is taken to end with its line. */
  #readScript(token: string): void {
    const opener = this.#opener;
    if (!opener) this.#opener = /^["'`/]/.test(token) ? token : '';
    else if (opener === '/*') this.#opener = token === '*/' ? '' : opener;
    else if (token === '\n' ? opener !== '`' : token === opener && token !== '//') this.#opener = '';
  }
}
