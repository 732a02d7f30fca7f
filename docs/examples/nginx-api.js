// Fills an nginx site that takes a base configuration, and overrides three of its parts.
import { say, Template } from 'sayfmt';

const includes = new URL('templates/nginx/', import.meta.url);
const site = Template.readFrom(new URL('api.conf', includes), { includes });

say.verbatim(site.render({ domain: 'api.example.com', origin: 'https://example.com', port: 3000 }).trimEnd());
