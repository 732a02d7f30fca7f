import type { Span } from '../../template/syntax/tokens.ts';
import { HELPER, type Test } from './helpers.ts';
import { ALL_FEATURES, type Guard, type Mapping, type Probe } from './virtual-code.ts';

/** What a mapping has besides its two places. */
export type MappingSettings = Omit<Mapping, 'source' | 'virtual'>;

const OWN: MappingSettings = { features: ALL_FEATURES, guards: [] };

/** Builds virtual code from its start to its end. */
export class Writer {
  text = '';
  readonly mappings: Mapping[] = [];
  readonly probes: Probe[] = [];

  /** Writes generated text. */
  write(text: string): void {
    this.text += text;
  }

  /** Writes text that stands for a stretch of the file, and gives its offset. By default it is the file's own code. */
  map(text: string, source: Span, settings = OWN): number {
    const start = this.text.length;
    this.text += text;
    this.mappings.push({ ...settings, source, virtual: { start, end: this.text.length } });
    return start;
  }

  /** Writes a statement that tests the type of a value. */
  test(name: Test, value = ''): Guard {
    this.write(`${HELPER}.${name}(${value}).`);
    const offset = this.text.length;
    this.write('ok;');
    return { offset, exists: true };
  }
}
