// The part of the Language Server Protocol that holds positions.
import type { Position } from '../lines.ts';

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly uri: string;
  readonly range: Range;
}

export interface LocationLink {
  readonly originSelectionRange?: Range | undefined;
  readonly targetUri: string;
  readonly targetRange: Range;
  readonly targetSelectionRange: Range;
}

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

export interface WorkspaceEdit {
  readonly changes?: Readonly<Record<string, readonly TextEdit[]>>;
  /** One with no `textDocument` creates, renames or deletes a file. */
  readonly documentChanges?: readonly {
    readonly textDocument?: { readonly uri: string };
    readonly edits?: readonly TextEdit[];
  }[];
}

export interface Diagnostic {
  readonly range: Range;
  readonly code?: number | string;
  readonly message: string;
  readonly relatedInformation?: readonly { readonly location: Location }[] | undefined;
}

export interface CompletionItem {
  readonly label: string;
  readonly kind?: number | undefined;
  readonly insertText?: string;
  readonly textEdit?: { readonly newText: string; readonly range?: Range; readonly replace?: Range };
  readonly data?: unknown;
}

export interface CodeAction {
  readonly title: string;
  readonly diagnostics?: readonly Diagnostic[];
  readonly kind?: string;
  readonly edit?: WorkspaceEdit;
}

/** The parameters of a request about a document. Each request has only some of them. */
export interface Params {
  readonly textDocument: { readonly uri: string };
  readonly position: Position;
  readonly range: Range;
  readonly context?: {
    readonly only?: readonly string[];
    readonly diagnostics?: readonly Diagnostic[];
    readonly triggerCharacter?: string;
  };
}

export interface DocumentParams {
  readonly textDocument: {
    readonly uri: string;
    readonly languageId: string;
    readonly version: number;
    readonly text: string;
  };
  readonly contentChanges: readonly { readonly range?: Range; readonly text: string }[];
}

export const ERRORS = { internal: -32603, cancelled: -32800 } as const;
