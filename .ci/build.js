// The `tsdown` command would do, but on Node 20 it greets every new user with a warning about itself.
import { build } from 'tsdown';

await build({ logLevel: 'warn' });
