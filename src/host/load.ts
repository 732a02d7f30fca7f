import type { Host, PackageLoaders, PackageName } from './host.ts';

/** Loads each package once: from a bundle if the program has put it in one, and else from where it is installed. */
export function createLoader(): Pick<Host, 'load' | 'provide'> {
  const provided: PackageLoaders = {};
  const loaded = new Map<PackageName, unknown>();
  return {
    provide: (loaders) => void Object.assign(provided, loaders),
    load(name) {
      if (!loaded.has(name)) loaded.set(name, loadProvided(provided[name]) ?? loadInstalled(name));
      return loaded.get(name);
    },
  };
}

/** A `require` for the place of this file. Under Jest it is Jest's. */
export function createOwnRequire(): NodeJS.Require {
  // Bundled as CommonJS, this file has no `import.meta`.
  return process.getBuiltinModule('module').createRequire(import.meta.url || __filename);
}

function loadProvided(load: (() => unknown) | undefined): unknown {
  if (!load) return undefined;
  // In an ES module that esbuild bundled, a CommonJS package reaches Node's own modules only by a global `require`.
  const lacksRequire = !('require' in globalThis);
  if (lacksRequire) globalThis.require = createOwnRequire();
  try {
    return load();
  } catch {
    // Jest's `require` cannot load an ES module. `loadInstalled` can, or else reports the failure.
    return undefined;
  } finally {
    if (lacksRequire) Reflect.deleteProperty(globalThis, 'require');
  }
}

function loadInstalled(name: PackageName): unknown {
  const { createRequire, Module } = process.getBuiltinModule('module');
  let require = createOwnRequire();
  try {
    require.resolve(name);
  } catch {
    try {
      // This is a bundle, in a project whose package manager shows a dependency only to its dependent.
      require = createRequire(require.resolve('sayfmt'));
    } catch (cause) {
      const fix =
        "Add import 'sayfmt/bundle' to the program that is bundled, or install it beside the bundle.";
      throw new Error(`sayfmt needs the package "${name}" for this, and cannot find it. ${fix}`, { cause });
    }
  }
  try {
    return require(name);
  } catch {
    // Under Jest this is Jest's `require`, which cannot load an ES module. Node's own can.
    const path = require.resolve(name);
    return new Module(path).require(path);
  }
}
