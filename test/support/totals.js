/** A Vitest reporter that ends the run with one plain line of totals. */
export default class Totals {
  onTestRunEnd(modules) {
    const count = (state) => modules.flatMap((module) => [...module.children.allTests(state)]).length;
    const unloaded = modules.filter((module) => module.errors().length > 0).length;
    console.log(
      `${count('passed')} passed, ${count('failed') + unloaded} failed, ${count('skipped')} skipped`,
    );
  }
}
