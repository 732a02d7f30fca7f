// Fills the configuration of an nginx site, whose TLS and headers are optional.
import { say, Template } from 'sayfmt';

const site = Template.readFrom(new URL('templates/site.conf', import.meta.url), {
  scope: { tls: false },
});

const configuration = site.render({
  domains: ['example.com', 'www.example.com'],
  tls: { certificate: '/etc/ssl/example.pem', key: '/etc/ssl/example.key' },
  headers: { 'X-Frame-Options': 'DENY' },
  locations: [
    { path: '/', root: '/srv/example' },
    { path: '/api/', proxy: 'http://localhost:3000' },
  ],
});
say.verbatim(configuration.trimEnd());
