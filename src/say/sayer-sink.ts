// A sayer that writes can be the target of another. It gets what any function gets, and the status line too.
import type { Stream } from '../host/index.ts';
import type { Sink } from '../output/sink.ts';
import { stdout, type Target } from '../output/targets.ts';
import { openSinks } from '../output/write-to-sinks.ts';
import type { Settings } from './settings.ts';

/** The key of the settings with which a sayer that writes would print another's text. */
export const TARGET_SETTINGS = /* @__PURE__ */ Symbol('settings as a target');

interface SayerTarget {
  readonly [TARGET_SETTINGS]: Settings;
}

let standardSinks: Sink[] | undefined;

/** The sinks that a sayer with these settings writes to. */
export function findSinks(settings: Settings): readonly Sink[] {
  return settings.options.sinks ?? (standardSinks ??= openSinks([stdout], 'onWrite'));
}

/** As `openSinks`, for targets that may be sayers. */
export function openTargets(targets: readonly Target[], when: 'now' | 'onWrite'): Sink[] {
  return openSinks(targets, when).map((sink, index) => {
    const target = targets[index];
    return typeof target === 'function' && TARGET_SETTINGS in target
      ? new SayerSink(target as SayerTarget, sink)
      : sink;
  });
}

/** The streams that a sayer's text reaches, directly or through other sayers. */
export function listStreams(settings: Settings): Stream[] {
  return findSinks(settings).flatMap((sink) =>
    sink instanceof SayerSink ? listStreams(sink.findSettings()) : (sink.findStream?.() ?? []),
  );
}

export class SayerSink implements Sink {
  readonly name = 'the sayer in "files"';
  readonly #sayer: SayerTarget;
  readonly #functionSink: Sink;

  constructor(sayer: SayerTarget, functionSink: Sink) {
    this.#sayer = sayer;
    this.#functionSink = functionSink;
  }

  findSettings(): Settings {
    this.#assertNoCycle([]);
    return this.#sayer[TARGET_SETTINGS];
  }

  write(text: string, encoding: string | undefined): void {
    this.#assertNoCycle([]);
    this.#functionSink.write(text, encoding);
  }

  #assertNoCycle(path: readonly SayerSink[]): void {
    if (path.includes(this)) {
      const fix = 'A clone follows the targets of its parent, so give it "files" of its own, or use fork.';
      throw new Error(`A sayer is among its own targets. ${fix}`);
    }
    for (const sink of findSinks(this.#sayer[TARGET_SETTINGS])) {
      if (sink instanceof SayerSink) sink.#assertNoCycle([...path, this]);
    }
  }
}
