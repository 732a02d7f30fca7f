// Prints a linter's report: a table for each file, with no headings.
import { say, styled } from 'sayfmt';

const results = {
  'src/index.js': [
    {
      line: 3,
      column: 10,
      isError: true,
      message: "'path' is imported but never used",
      rule: 'no-unused-vars',
    },
    { line: 118, column: 5, isError: false, message: 'Remove this call to console.log', rule: 'no-console' },
  ],
  'src/設定.js': [
    { line: 27, column: 14, isError: true, message: "Compare with '===', not '=='", rule: 'eqeqeq' },
  ],
};

const columns = {
  place: { value: '$<line>:$<column>', align: 'right', style: 'dim' },
  severity: ({ isError }) => (isError ? styled('error', 'red') : styled('warning', 'yellow')),
  message: '$<message>',
  rule: { style: 'dim', overflow: 'truncate' },
};

for (const [file, problems] of Object.entries(results)) {
  say('$<file:style=underline>', { file });
  say.table(problems, { columns, header: false, prefix: '  ', vsep: [0, 1] });
}
say("✖ $<count!plural('problem')>", { count: Object.values(results).flat().length }, { style: 'bold+red' });
