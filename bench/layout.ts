/** The layout as a piece of work. A page loads this as a script, and calls `timeLayout`. */
import type { ObjectType } from '../src/model/catalog.ts';
import { buildGraph } from '../src/ui/canvas/graph.ts';
import { layOut } from '../src/ui/canvas/layout.ts';
import type { ObjectView } from '../src/workspace/views.ts';
import { inTurns, TURNS_PER_ROUND, type Pair, type Work } from './turns.ts';

type Views = readonly ObjectView[];

export interface Sites {
  readonly types: readonly ObjectType[];
  readonly usual: readonly Views[];
  readonly large: Views;
}

export function layoutOf(views: Views, catalog: Sites['types']): Work {
  const objects = new Map(views.map((view) => [view.key, view]));
  const types = new Map(catalog.map((type) => [type.id, type]));
  return () => layOut(buildGraph(objects, types));
}

/** One round. The page lays out the copies that the engine's worker posts to it. */
export function timeLayout({ types, usual, large }: Sites): Pair[] {
  const work = (views: Views) => layoutOf(structuredClone(views), types);
  return inTurns(usual.map(work), work(large), TURNS_PER_ROUND);
}
