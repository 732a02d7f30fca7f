// Vue and Svelte components. Their scripts are transformed before the framework compiles them, so the framework
// sees each getter as a use of its variable, and makes it reactive.
import type { AnyNode } from 'acorn';
import { type CallNode, findCallee, isCall, listAncestors, listLinks } from './ast.ts';
import type { SourceFile } from './source-file.ts';

export const COMPONENT = /\.(?:vue|svelte)$/;

/** The scripts of a component, as one program. */
export interface ComponentScripts {
  /** The component's text with all else blanked out, so that each offset and line is the same in both. */
  readonly code: string;
  /** The file extension of their language. */
  readonly extension: string;
  /** Where a declaration can go that both scripts see. */
  readonly start: number;
}

// The first two alternatives skip text in which a script tag is not the component's own.
const SCRIPT_TAG =
  /<!--[^]*?-->|<(svelte:head|style)\b[^]*?<\/\1>|(?<open><script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*>)(?<body>[^]*?)<\/script\s*>/g;

export function readScripts(component: string): ComponentScripts {
  const scripts = [...component.matchAll(SCRIPT_TAG)].flatMap(
    ({ index, groups: { open, body = '' } = {} }) =>
      open && !/\stype=["']?[\w/+]*json/.test(open) ? [{ open, body, start: index + open.length }] : [],
  );
  // Svelte's `<script module>`, or Vue's script without `setup`, encloses the other.
  const outer =
    scripts.find(({ open }) => /\s(?:module\b|context=)/.test(open)) ??
    scripts.find(({ open }) => !/\ssetup\b/.test(open)) ??
    scripts[0];

  let code = '';
  for (const { body, start } of scripts) {
    code += `${component.slice(code.length, start - 1).replace(/[^\r\n]/g, ' ')};${body}`;
  }
  const language = /\slang=["']?([jt]sx?)\b/.exec(scripts.map(({ open }) => open).join());
  return { code, extension: `.${language?.[1] ?? 'js'}`, start: outer?.start ?? 0 };
}

const SVELTE_RUNE = /^\$(?:state|derived|effect|props|bindable|inspect|host)$/;
const VUE_MACRO = /^(?:define(?:Props|Emits|Model|Options|Slots|Expose)|withDefaults)$/;

/** A framework finds its macros by their names. Vue also moves their arguments away from the script's variables. */
export function isMacroCall(call: CallNode, { bindings }: SourceFile): boolean {
  const isCallOf = (names: RegExp, node: AnyNode): boolean => {
    const root = isCall(node) ? listLinks(findCallee(node)).at(-1) : undefined;
    return root?.type === 'Identifier' && names.test(root.name) && !bindings.find(root.name, root);
  };
  return (
    isCallOf(SVELTE_RUNE, call) || [call, ...listAncestors(call)].some((node) => isCallOf(VUE_MACRO, node))
  );
}
