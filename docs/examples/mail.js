// Fills two e-mails that share a layout and a button. Each value is escaped once, wherever it is written.
import { say, Template } from 'sayfmt';

const includes = new URL('templates/mail/', import.meta.url);
const read = (name) => Template.readFrom(new URL(name, includes), { includes });

const user = { name: 'Ada <admin>', email: 'ada@example.com' };
const order = {
  id: 'A-1042',
  tracking: 'https://example.com/track?id=7&lang=en',
  items: [
    { name: 'Salt & pepper mill', qty: 2 },
    { name: 'Teapot', qty: 1 },
  ],
};

say.verbatim(read('reset.html').render({ user, hours: 2, link: 'https://example.com/reset' }));
say.verbatim(read('shipped.html').render({ user, order }).trimEnd());
