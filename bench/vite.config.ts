import { defineConfig } from 'vite';

/** The benchmarks are bundled as the product is. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    rolldownOptions: { input: ['bench/run.ts', 'bench/scale-worker.ts'] },
    target: 'node20',
    outDir: '.cache/bench',
  },
});
