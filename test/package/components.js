// Renders each component twice: from Vite's development server, and from a build.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createProject } from './tarball.js';

const RENDER = `import { build, createServer } from 'vite';
  const server = await createServer({ server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
  console.log(await (await server.ssrLoadModule('/main.js')).default());
  await server.close();
  await build({ build: { ssr: 'main.js' } });
  console.log(await (await import('./dist/main.js')).default());`;

function render(files, importPlugin, links) {
  const config = `import sayfmt from 'sayfmt/plugin'; ${importPlugin}
    export default { logLevel: 'warn', plugins: [sayfmt(), framework()] };`;
  const shared = {
    'vite.config.js': config,
    'render.js': RENDER,
    'unit.ts': "export const unit: string = 'kg';",
  };
  const { stdout, stderr } = createProject({ ...shared, ...files }, ['vite', ...links]).check(
    'node',
    'render.js',
  );
  return { stdout: stdout.replace(/<!--.*?-->/g, ''), stderr };
}

test("a Vue component's scripts have the caller's variables and labels", () => {
  const files = {
    'Plain.vue': `<script>
import { fmt } from 'sayfmt';
export default { data() { const n = 1; return { text: fmt('$<n>') }; } };
</script>
<template><i>{{ text }}</i></template>`,
    'App.vue': `<template><p>{{ line }}; {{ label }}; {{ tag }}<Plain /></p></template>
<script setup lang="ts" generic="T extends Array<string>">
import { computed, ref } from 'vue';
import { fmt, show } from 'sayfmt';
import Plain from './Plain.vue';
import { unit } from './unit.ts';
const { name } = defineProps<{ name: string }>();
const tag = defineModel('{unit}', { default: 'new' });
const count = ref<number>(3);
const line = computed(() => fmt('$<name>: $<count.value:03d> of $<limit> $<unit>'));
count.value++;
const label = show.format(count.value + 1);
show.here();
</script>
<script lang="ts">
const limit: number = 9;
</script>
<style>p { color: red }</style>`,
    'main.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
      import App from './App.vue';
      export default () => renderToString(createSSRApp(App, { name: 'Tea' }));`,
  };
  assert.deepEqual(
    render(files, "import framework from '@vitejs/plugin-vue';", ['vue', '@vitejs/plugin-vue']),
    {
      stdout: '<p>Tea: 004 of 9 kg; count.value + 1: 5; new<i>1</i></p>\n'.repeat(2),
      stderr: 'here App.vue:13\n'.repeat(2),
    },
  );
});

test("a Svelte component's scripts have the caller's variables and labels", () => {
  const files = {
    'svelte.config.js': 'export default {};',
    'App.svelte': `<script module lang="ts">
  const limit: number = 9;
</script>
<script lang="ts">
  import { fmt, show } from 'sayfmt';
  import { unit } from './unit.ts';
  let { name }: { name: string } = $props();
  let count = $state(3);
  let tag = $state('$<count>');
  const double = $derived(count * 2);
  const line = $derived(fmt('$<name>: $<double:03d> of $<limit> $<unit>'));
  count++;
  const label = $derived(show.format(count + 1));
  show.here();
</script>
<p>{line}; {label}; {tag.length}</p>`,
    'main.js': `import { render } from 'svelte/server'; import App from './App.svelte';
      export default () => render(App, { props: { name: 'Tea' } }).body;`,
  };
  const plugin = '@sveltejs/vite-plugin-svelte';
  assert.deepEqual(render(files, `import { svelte as framework } from '${plugin}';`, ['svelte', plugin]), {
    stdout: '<p>Tea: 008 of 9 kg; count + 1: 5; 8</p>\n'.repeat(2),
    stderr: 'here App.svelte:14\n'.repeat(2),
  });
});
