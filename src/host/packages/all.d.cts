import type { PackageLoaders } from '../host.ts';

export const loaders: PackageLoaders;
