import ts from 'typescript';
import { mapProgramDiagnostics } from '../../src/typescript/tsc/check.ts';
import { Compiler6 } from '../../src/typescript/tsc/compiler-6.ts';
import { Workspace } from '../../src/typescript/workspace.ts';
import { ROOT } from '../support/sandbox.js';

const FLAGS =
  '--strict --noUnusedLocals --checkJs --skipLibCheck --noEmit --module nodenext --jsx preserve --lib es2024';
// It keeps the files that it has parsed, so only the first check pays for them.
const compiler = new Compiler6(ts);

/**
 * Checks projects, each of which maps paths to texts, in one program. Gives for each project the diagnostics of
 * its virtual code as `mapped`, and with `plain`, also those of its files as they are.
 */
export function checkProjects(projects, { flags = [], plain = false } = {}) {
  const { options } = compiler.parseCommandLine([...FLAGS.split(' '), ...flags]);
  // The files lie in this package, where `sayfmt` names its build. They are never written.
  const lists = projects.map((files, index) =>
    Object.entries(files).map(([name, text]) => [
      `${ROOT}/test/typescript/${index}-${name}`,
      text.replaceAll("'./", `'./${index}-`),
    ]),
  );
  const workspaces = lists
    .map((list) => new Map(list))
    .map((files) => new Workspace({ listFiles: () => files.keys(), readFile: (file) => files.get(file) }));
  const diagnose = (entries) => {
    const program = compiler.createProgram(
      { fileNames: entries.map(([file]) => file), options },
      new Map(entries),
    );
    return [...program.diagnose('syntactic'), ...program.diagnose('semantic')];
  };
  const virtual = diagnose(
    lists.flatMap((list, index) =>
      list.map(([file, text]) => [file, workspaces[index].find(file)?.text ?? text]),
    ),
  );
  const asWritten = plain ? diagnose(lists.flat()) : [];
  return lists.map((list, index) => {
    const texts = new Map(list);
    const isOwn = ({ file }) => texts.has(file);
    const describe = (found) => ({
      ...found,
      text: texts.get(found.file).slice(found.start, found.end),
      source: texts.get(found.file),
    });
    const mapped = mapProgramDiagnostics(
      virtual.filter(isOwn),
      workspaces[index].listAll(),
      workspaces[index],
    );
    return { mapped: mapped.map(describe), plain: asWritten.filter(isOwn).map(describe) };
  });
}
