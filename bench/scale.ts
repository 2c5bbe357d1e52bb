/** How check, export, plan and layout grow from a usual site to one of ten times its size. */
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { checkFiles } from '../src/analysis/check.ts';
import { exportConfiguration } from '../src/analysis/export.ts';
import { planChange } from '../src/analysis/plan.ts';
import { buildGraph } from '../src/ui/canvas/graph.ts';
import { layOut } from '../src/ui/canvas/layout.ts';
import { ViewFeed } from '../src/workspace/views.ts';
import { median, timed, whole, type Benchmark } from './benchmark.ts';
import { generateSite, LARGE, USUAL } from './site.ts';

const MOST_GROWTH = 12;
/** The ratio of one turn moves by a tenth or more on a shared machine. */
const TURNS_PER_ROUND = 3;
/**
 * Seconds. Each side must run long enough to collect its own garbage. In shorter turns the collector can fall into step
 * with them, and then all its pauses land on one side.
 */
const SHORTEST_TURN = 0.2;

type Work = () => unknown;

const load = (text: string) => checkFiles([{ name: 'site', content: text }]);

/** Each piece of work returns its result, and throws if that is not a whole one. */
function workFor(regions: number, first = 0): { objects: number; work: Record<string, Work> } {
  const text = generateSite(regions, { first });
  const { engine, diagnostics } = load(text);
  if (diagnostics.some(({ severity }) => severity !== 'note'))
    throw new Error(`The generated site is not clean: ${diagnostics[0]!.message}`);
  const site = engine.store;
  const changed = load(generateSite(regions, { first, speed: 19200 })).engine.store;
  // The page lays out the copies that the worker posts to it.
  const views = new Map(structuredClone(new ViewFeed().take(engine).changed).map((view) => [view.key, view]));
  const types = new Map(site.registry.types.map(({ type }) => [type.id, type]));
  const proven = <T>(result: T, holds: (result: T) => unknown) => {
    if (holds(result)) return result;
    throw new Error('The work was refused, so its time means nothing.');
  };
  const work = {
    check: () => load(text),
    export: () => proven(exportConfiguration(site, 'obey'), ({ files }) => files.length > 0),
    plan: () => proven(planChange(site, changed), ({ forward, rollback }) => forward?.text && rollback?.text),
    layout() {
      const graph = buildGraph(views, types, {});
      return [graph, layOut(graph)];
    },
  };
  return { objects: site.objects.size, work };
}

/** Everything that the work allocates, whether or not it keeps it, which bounds its peak. */
function allocatedBy(work: Work): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  work();
  const after = getHeapStatistics().used_heap_size;
  const collected = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return collected.reduce((sum, bytes) => sum + bytes, after - before);
}

/** The mean seconds of the work, repeated for one turn. */
function turn(work: Work): number {
  let [seconds, runs] = [0, 0];
  for (; seconds < SHORTEST_TURN; runs++) seconds += timed(work).wall;
  return seconds / runs;
}

/** Each large turn is set against the usual ones before and after it, so that a slow spell falls on both sides. */
function inTurns(small: readonly Work[], big: Work, turns: number): { small: number; big: number }[] {
  const usual = () => turn(() => small.forEach((work) => work())) / small.length;
  // The first turns only warm the compiler up.
  usual();
  turn(big);
  let after = usual();
  return Array.from({ length: turns }, () => {
    const [before, seconds] = [after, turn(big)];
    after = usual();
    return { small: (before + after) / 2, big: seconds };
  });
}

export const scale: Benchmark = {
  name: 'scale',
  run({ rounds }) {
    // One usual site, run over and over, would be learnt by the processor's caches, as it never is in use.
    const usual = Array.from({ length: LARGE / USUAL }, (_, n) => workFor(USUAL, n * USUAL));
    const large = workFor(LARGE);
    console.log(
      `  ${whole(usual[0]!.objects)} and ${whole(large.objects)} objects; each may grow ${MOST_GROWTH} times at most`,
    );
    const growths = Object.entries(large.work).flatMap(([name, big]) => {
      const small = usual.map(({ work }) => work[name]!);
      const samples = inTurns(small, big, rounds * TURNS_PER_ROUND);
      const [a, b] = [median(samples.map((each) => each.small)), median(samples.map((each) => each.big))];
      const ratios = samples.map((each) => each.big / each.small);
      const spread = `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`;
      const [x, y] = [allocatedBy(() => small.forEach((work) => work())) / small.length, allocatedBy(big)];
      const megabytes = (bytes: number) => (bytes / 2 ** 20).toFixed(1);
      console.log(
        `  ${name.padEnd(7)}${(a * 1e3).toFixed(1)} and ${(b * 1e3).toFixed(1)} ms: ${median(ratios).toFixed(1)} times (${spread}); allocates ${megabytes(x)} and ${megabytes(y)} MB: ${(y / x).toFixed(1)} times`,
      );
      return [median(ratios), y / x];
    });
    return growths.every((growth) => growth <= MOST_GROWTH);
  },
};
