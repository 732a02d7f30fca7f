// TypeScript 7 is no dependency of this project, since its `tsc` would take the place of version 6's. The package
// tests and the benchmark install this version in a temporary folder.
export const TYPESCRIPT_7 = 'typescript@7.1.2';
