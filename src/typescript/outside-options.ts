// The options that other files give a template: those of an imported sayer, and those of any `say.set`.
import { dirname, resolve } from 'node:path';
import { CallOptions } from '../calls/call-options.ts';
import { type Shape, UNKNOWN } from '../calls/shapes/shape.ts';
import { SCRIPT, toSlashes } from '../transform/loaders/file-filter.ts';
import type { ImportedName, SayerFacts, TemplateInfo } from './virtual/template-info.ts';
import type { VirtualCode } from './virtual/virtual-code.ts';
import type { Workspace } from './workspace.ts';

interface Found {
  readonly layers: readonly Shape[];
  readonly changes: readonly Shape[];
}

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
// It ends a cycle of exports.
const MAX_MODULES = 20;

export class OutsideOptions {
  readonly #code: VirtualCode;
  readonly #workspace: Workspace;
  #everywhere: readonly Shape[] | undefined;

  constructor(code: VirtualCode, workspace: Workspace) {
    this.#code = code;
    this.#workspace = workspace;
  }

  /** Gives nothing for a sayer that cannot be followed to where it was made. */
  findSayer({ sayer }: TemplateInfo): Found | undefined {
    if (typeof sayer === 'object') return this.#findExport(sayer, this.#code.file, 0);
    return sayer === 'unknown' ? undefined : { layers: [], changes: [] };
  }

  find(template: TemplateInfo): CallOptions {
    if (template.sayer === 'none') return new CallOptions([], [], {});
    const { layers, changes } = this.findSayer(template) ?? { layers: [UNKNOWN], changes: [] };
    const everywhere = (this.#everywhere ??= this.#workspace.listChanges());
    return new CallOptions(layers, [...changes, ...everywhere], {});
  }

  #findExport({ specifier, name }: ImportedName, importer: string, depth: number): Found | undefined {
    if (!specifier.startsWith('.') || depth > MAX_MODULES) return undefined;
    const module = this.#findModule(resolve(dirname(importer), specifier).replace(SCRIPT, ''));
    if (!module) return undefined;
    const { exports, reexports }: SayerFacts = module.sayers;
    const follow = (base: ImportedName): Found | undefined => this.#findExport(base, module.file, depth + 1);
    const own = exports.get(name);
    if (!own) return reexports.map((from) => follow({ specifier: from, name })).find(Boolean);
    if (!own.base) return own;
    const base = follow(own.base);
    return base && { layers: [...base.layers, ...own.layers], changes: [...base.changes, ...own.changes] };
  }

  /** `path` has no extension, since `./log.js` may name `log.ts`. */
  #findModule(path: string): VirtualCode | undefined {
    for (const base of [path, `${path}/index`]) {
      for (const extension of EXTENSIONS) {
        const module = this.#workspace.generate(toSlashes(base + extension));
        if (module) return module;
      }
    }
    return undefined;
  }
}
