/** @module sayfmt/typescript */
import type TypeScript from 'typescript';
import { serveCompletions } from './completions.ts';
import { registerFixes, serveDiagnostics } from './diagnostics.ts';
import { serveNavigation } from './navigation.ts';
import { VirtualService } from './virtual-service.ts';

/**
 * The plugin for the language server of TypeScript 6, which lets an editor see into placeholders. The server calls it.
 *
 * @example
 * // tsconfig.json
 * { "compilerOptions": { "plugins": [{ "name": "sayfmt/typescript" }] } }
 */
export default function sayfmt(modules: { typescript: unknown }): { create(info: never): object } {
  const ts = modules.typescript as typeof TypeScript;
  registerFixes(ts);
  return {
    create({
      languageService: plain,
      project,
    }: TypeScript.server.PluginCreateInfo): TypeScript.LanguageService {
      const virtual = new VirtualService(ts, plain, project);
      // Every other request, such as to format or to refactor, is answered from the files as they are.
      return {
        ...plain,
        ...serveDiagnostics(virtual),
        ...serveNavigation(virtual),
        ...serveCompletions(virtual),
        dispose() {
          virtual.service.dispose();
          plain.dispose();
        },
      };
    },
  };
}
