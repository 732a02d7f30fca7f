// Fills an HTML receipt. The template's extension turns the HTML escape on, in the file that it includes too.
import { say, Template } from 'sayfmt';

const templates = new URL('templates/', import.meta.url);
const receipt = Template.readFrom(new URL('receipt.html', templates), { includes: templates });

const page = receipt.render({
  id: 'A-1042',
  date: '2030-06-01',
  customer: { name: 'Ada <admin>', address: { street: "4 St John's Road", postcode: '1011', town: 'Ely' } },
  items: [
    { name: 'Salt & pepper mill', qty: 2, price: 24.5, gift: true },
    { name: 'Teapot', qty: 1, price: 1200, gift: false },
  ],
});
say.verbatim(page.trimEnd());
