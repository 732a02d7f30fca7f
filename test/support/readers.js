// The outside programs that judge an escape by reading its output. A test skips where its program is absent.
import { execFileSync, spawnSync } from 'node:child_process';

const works = (program, ...args) => spawnSync(program, args).status === 0;

/** A Python that has PyYAML, which reads YAML 1.1. */
export const findPyYaml = () =>
  ['python3', '/usr/bin/python3'].find((python) => works(python, '-c', 'import yaml'));
export const hasXmllint = () => works('xmllint', '--version');
export const hasLatex = () => works('pdflatex', '--version') && works('pdftotext', '-v');

const READ_YAML = `
import json, sys, yaml
def read(text, loader):
    try: return json.loads(json.dumps(yaml.load(text, loader), default=repr))
    except Exception as error: return repr(error)
loaders = [yaml.SafeLoader, getattr(yaml, 'CSafeLoader', yaml.SafeLoader)]
json.dump([[read(text, loader) for loader in loaders] for text in json.load(sys.stdin.buffer)], sys.stdout)`;

/** For each document, what PyYAML's own parser and libyaml make of it, or their errors. */
export function readWithPyYaml(python, documents) {
  return JSON.parse(
    execFileSync(python, ['-c', READ_YAML], { input: JSON.stringify(documents), maxBuffer: 1e9 }),
  );
}
