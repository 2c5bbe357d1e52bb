/** How check, export, plan and layout grow from a usual site to one of ten times its size. */
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../scripts/browser.mjs';
import { checkFiles } from '../src/analysis/check.ts';
import { registry } from '../src/subsystems/index.ts';
import { ViewFeed } from '../src/workspace/views.ts';
import { median, whole, type Benchmark } from './benchmark.ts';
import type { Sites } from './layout.ts';
import type { Growth, Input, Job } from './scale-worker.ts';
import { generateSite, LARGE, USUAL } from './site.ts';
import type { Pair } from './turns.ts';

const MOST_GROWTH = 12;

function inputFor(regions: number, first = 0): Input {
  const text = generateSite(regions, { first });
  const { engine, diagnostics } = checkFiles([{ name: 'site', content: text }]);
  if (diagnostics.some(({ severity }) => severity !== 'note'))
    throw new Error(`The generated site is not clean: ${diagnostics[0]!.message}`);
  return { text, changed: generateSite(regions, { first, speed: 19200 }), views: new ViewFeed().take(engine).changed };
}

async function inWorker(job: Job): Promise<Growth> {
  const worker = new Worker(new URL('scale-worker.js', import.meta.url), { workerData: job });
  const [growth] = await once(worker, 'message');
  await worker.terminate();
  return growth as Growth;
}

/** Each round has a new page. */
async function layoutInPage({ usual, large, rounds }: Omit<Job, 'name'>): Promise<Pair[]> {
  const lib = { entry: 'bench/layout.ts', name: 'bench', formats: ['iife' as const], fileName: () => 'layout.js' };
  await build({ configFile: false, publicDir: false, logLevel: 'warn', build: { lib, outDir: '.cache/bench/page' } });
  const sites = JSON.stringify({
    types: registry.types.map(({ type }) => type),
    usual: usual.map(({ views }) => views),
    large: large.views,
  } satisfies Sites);
  const browser = await chromium.launch(await launchOptions());
  const seconds: Pair[] = [];
  try {
    for (let round = 0; round < rounds; round++) {
      const page = await browser.newPage();
      await page.addScriptTag({ path: '.cache/bench/page/layout.js' });
      seconds.push(...(await page.evaluate<Pair[]>(`bench.timeLayout(JSON.parse(${JSON.stringify(sites)}))`)));
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return seconds;
}

/** Prints the growth in time, and gives it. */
function reportTime(title: string, seconds: readonly Pair[]): number {
  const ratios = seconds.map(({ small, big }) => big / small);
  const milliseconds = (side: keyof Pair) => (median(seconds.map((each) => each[side])) * 1e3).toFixed(1);
  const spread = `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`;
  console.log(
    `  ${title}: ${milliseconds('small')} and ${milliseconds('big')} ms, ${median(ratios).toFixed(1)} times (${spread})`,
  );
  return median(ratios);
}

function reportMemory({ small, big }: Pair): number {
  const megabytes = (bytes: number) => (bytes / 2 ** 20).toFixed(1);
  console.log(`    allocates ${megabytes(small)} and ${megabytes(big)} MB, ${(big / small).toFixed(1)} times`);
  return big / small;
}

export const scale: Benchmark = {
  name: 'scale',
  async run({ rounds }) {
    // One usual site, run over and over, would be learnt by the processor's caches, as it never is in use.
    const usual = Array.from({ length: LARGE / USUAL }, (_, n) => inputFor(USUAL, n * USUAL));
    const large = inputFor(LARGE);
    console.log(
      `  ${whole(usual[0]!.views.length)} and ${whole(large.views.length)} objects; each may grow ${MOST_GROWTH} times at most`,
    );
    const growths: number[] = [];
    const sites = { usual, large, rounds };
    for (const name of ['check', 'export', 'plan'] as const) {
      // The plan's turns scatter the most, and it lies nearest to the limit.
      const { seconds, bytes } = await inWorker({ ...sites, name, rounds: name === 'plan' ? 3 * rounds : rounds });
      growths.push(reportTime(name, seconds), reportMemory(bytes));
    }
    // Only the page lays out, so its time counts. Node's is shown beside it, and Node counts the bytes.
    const inNode = await inWorker({ name: 'layout', ...sites });
    growths.push(reportTime('layout', await layoutInPage(sites)), reportMemory(inNode.bytes));
    reportTime('  in Node, where it is never run', inNode.seconds);
    return growths.every((growth) => growth <= MOST_GROWTH);
  },
};
