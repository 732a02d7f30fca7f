// The options that other files give a template: those of an imported sayer, and those of any `say.set`.
import { dirname, resolve } from 'node:path';
import { CallOptions } from '../calls/call-options.ts';
import { type Shape, UNKNOWN } from '../calls/shapes/shape.ts';
import { SCRIPT } from '../transform/loaders/file-filter.ts';
import type { ImportedName, SayerFacts, TemplateInfo } from './virtual/template-info.ts';
import type { VirtualCode } from './virtual/virtual-code.ts';
import type { Workspace } from './workspace.ts';

interface Found {
  readonly layers: readonly Shape[];
  readonly changes: readonly Shape[];
}

// It ends a cycle of exports.
const MAX_MODULES = 20;

export class OutsideOptions {
  readonly #code: VirtualCode;
  readonly #workspace: Workspace;
  /** The files by their paths without an extension, since `./log.js` names `log.ts`. They are read on first use. */
  #modules: Map<string, VirtualCode> | undefined;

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
    const everywhere = [...this.#listModules().values()].flatMap(({ sayers }) => sayers.changes);
    return new CallOptions(layers, [...changes, ...everywhere], {});
  }

  #findExport({ specifier, name }: ImportedName, importer: string, depth: number): Found | undefined {
    if (!specifier.startsWith('.') || depth > MAX_MODULES) return undefined;
    const path = resolve(dirname(importer), specifier).replace(SCRIPT, '');
    const module = this.#listModules().get(path) ?? this.#listModules().get(resolve(path, 'index'));
    if (!module) return undefined;
    const { exports, reexports }: SayerFacts = module.sayers;
    const follow = (base: ImportedName): Found | undefined => this.#findExport(base, module.file, depth + 1);
    const own = exports.get(name);
    if (!own) return reexports.map((from) => follow({ specifier: from, name })).find(Boolean);
    if (!own.base) return own;
    const base = follow(own.base);
    return base && { layers: [...base.layers, ...own.layers], changes: [...base.changes, ...own.changes] };
  }

  #listModules(): Map<string, VirtualCode> {
    return (this.#modules ??= new Map(
      [...this.#workspace.listAll()].map(([file, code]) => [resolve(file).replace(SCRIPT, ''), code]),
    ));
  }
}
