/** The files that a bundle for a browser may hold: the library, the browser's host, and the two small dependencies. */
export const BROWSER_FILE = /sayfmt\/dist\/(?:[\w-]+|host\/(?:browser|wcwidth))\.js$|node_modules\/jsep\//;
