export { stripStyles } from './layout/codes.ts';
export { dedent } from './layout/dedent.ts';
export { styled, type Style } from './layout/styles.ts';
export { truncate, width } from './layout/width.ts';
export { wrap } from './layout/wrap.ts';
export { file, stderr, stdout, type FileOptions, type FileTarget, type Target } from './output/targets.ts';
export { pretty, type Pretty, type PrettyOptions } from './pretty/pretty.ts';
export { repr } from './pretty/repr.ts';
