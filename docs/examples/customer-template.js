// An application that lets a customer write the e-mail of an order: it shows the mistakes of a draft, and fills a good one.
import { say, Template, TemplateError } from 'sayfmt';

const options = { sandbox: true, escape: 'html' };
const sample = {
  customer: { name: 'Ada & Co', nickname: null },
  order: {
    id: 'A-1042',
    items: [
      { name: 'Tea', qty: 2, price: 4.5 },
      { name: 'Teapot', qty: 1, price: 32 },
    ],
  },
};

const draft = `<p>Dear $<customer.nmae>,</p>
$<#for item of order.items.reverse()>
<p>$<item.name!raw>: $<item.price:.2q></p>
$<#end>
<p>Total: $<order.total +></p>`;

const corrected = `<p>Dear $<customer.nickname ?? customer.name>,</p>
$<#for item of order.items.toReversed()>
<p>$<item.name>: $<item.qty * item.price:.2f></p>
$<#end>`;

const greedy = "$<'x'.repeat(2e8)>";

/** What the application does when the customer presses Save. */
function save(source) {
  const mistakes = Template.validate(source, { ...options, sample });
  for (const { line, column, reason } of mistakes) say`${line}:${column} ${reason}`;
  if (mistakes.length > 0) return;

  const form = new Template(source, options);
  say.table(form.fields, { columns: ['path', 'optional', 'line'] });
  try {
    say.verbatim(form.render(sample).trimEnd());
  } catch (error) {
    // Some mistakes show only with data, and the limits only while filling.
    if (!(error instanceof TemplateError)) throw error;
    say`${error.line}:${error.column} ${error.reason}`;
  }
}

for (const [name, source] of Object.entries({ draft, corrected, greedy })) {
  say.sep`${name}`;
  save(source);
}
