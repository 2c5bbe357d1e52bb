/** Times work on several usual inputs against the same work on a large one. It runs in Node and in a page. */

export type Work = () => unknown;

/** For one usual run and one large run. */
export interface Pair {
  readonly small: number;
  readonly big: number;
}

/** The ratio of one turn moves by a tenth or more on a shared machine. */
export const TURNS_PER_ROUND = 3;
/**
 * Seconds. Each side must run long enough to collect its own garbage. In shorter turns the collector can fall into step
 * with them, and then all its pauses land on one side.
 */
const SHORTEST_TURN = 0.2;

/** The mean seconds of the work, repeated for one turn. */
function turn(work: Work): number {
  const start = performance.now();
  let [seconds, runs] = [0, 0];
  for (; seconds < SHORTEST_TURN; runs++) {
    work();
    seconds = (performance.now() - start) / 1e3;
  }
  return seconds / runs;
}

/** Each large turn is set against the usual ones before and after it, so that a slow spell falls on both sides. */
export function inTurns(small: readonly Work[], big: Work, turns: number): Pair[] {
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
