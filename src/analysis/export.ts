/** Writes the files that rebuild a configuration. A file is handed out only after its text has been replayed. */
import { emptyConfiguration, Engine } from '../engine/engine.ts';
import type { Site } from '../engine/site.ts';
import { listOf } from '../model/keywords.ts';
import type { Diagnostic } from '../scf/types.ts';
import { writeScript, type ScriptLine } from '../scf/write.ts';
import { goalsBetween, isForHost } from './achieve.ts';
import { uncheckedIdentity, uncheckedOnlyIn } from './compare.ts';
import { planShare, type Part } from './part.ts';
import { Impasse } from './rehearsal.ts';
import { standIns } from './review.ts';
import { replay, scriptLines, unproven, type TextFile } from './script.ts';
import { startupParts } from './startup.ts';

export const EXPORT_FORMATS = ['obey', 'tacl', 'startup'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface Exported {
  /** Empty unless the replay arrived at the configuration. */
  readonly files: readonly TextFile[];
  /** Errors say why there are no files. Warnings say what the user must still see to. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the replay ran and compared. */
  readonly commands: number;
  readonly objects: number;
  readonly unchecked: number;
}

function partsOf(site: Site, format: ExportFormat): Part[] {
  const engine = new Engine(site.registry, emptyConfiguration(site.registry, site.system));
  if (format === 'startup') return startupParts(engine, site);
  const plan = planShare(engine, site, goalsBetween(engine.store, site), () => true);
  return [
    {
      name: `config.${format}`,
      format,
      purpose: 'Builds the whole configuration on a system that has none of it.',
      plan,
    },
  ];
}

function textOf(site: Site, { format, purpose, plan, first = [], last = [] }: Part): string {
  const { name } = site.system;
  const header = [`Written by Cygnet${name ? ` for ${name}` : ''}.`, purpose].map((text): ScriptLine => ({
    kind: 'comment',
    text,
  }));
  // Without this, the first other system that the file names would be read back as its own.
  const namesAnother =
    name && site.unchecked.some(({ text, context = [] }) => [text, ...context].join().includes('\\'));
  const home: ScriptLine[] = namesAnother ? [{ kind: 'scf', text: `SYSTEM ${name}` }] : [];
  return writeScript([...header, ...home, ...first, ...scriptLines(site, plan), ...last], format);
}

function cautions(site: Site, format: ExportFormat): Diagnostic[] {
  const assumed = [...site.objects.values()]
    .filter((object) => object.assumed && !object.maker)
    .map((object) => object.name);
  const notScf = site.unchecked.filter(
    ({ language }) => language === 'snaxutl' || (language === 'tacl' && format === 'obey'),
  );
  const all = [
    assumed.length > 0 && {
      message: `The host must already be running ${listOf(assumed, 'and')}.`,
      remedy: 'Check that it is before you run the file.',
    },
    site.unchecked.length > 0 && {
      message: `${site.unchecked.length} of the commands ${site.unchecked.length === 1 ? 'is' : 'are'} carried over without being checked.`,
      remedy: format === 'startup' ? 'Check each yourself, and that it is in the right file.' : 'Check each yourself.',
    },
    notScf.length > 0 && {
      message: `${notScf.length} of the lines ${notScf.length === 1 ? 'is' : 'are'} not SCF's, and may stand in the file as marked comments.`,
      remedy: 'Give them to TACL or SNAXUTL at that point, or export as TACL.',
    },
  ];
  return all.flatMap((caution) => (caution ? [{ severity: 'warning', ...caution }] : []));
}

function keepsUnchecked(replayed: Site, site: Site, format: ExportFormat): boolean {
  if (replayed.unchecked.length !== site.unchecked.length) return false;
  if (format === 'startup') return uncheckedOnlyIn(site.unchecked, replayed.unchecked).length === 0;
  return site.unchecked.every((each, i) => uncheckedIdentity(each) === uncheckedIdentity(replayed.unchecked[i]!));
}

export function exportConfiguration(site: Site, format: ExportFormat): Exported {
  const withheld = (diagnostics: readonly Diagnostic[]) => ({
    files: [],
    diagnostics,
    commands: 0,
    objects: 0,
    unchecked: 0,
  });
  let parts: Part[];
  try {
    parts = partsOf(site, format);
  } catch (thrown) {
    if (!(thrown instanceof Impasse)) throw thrown;
    return withheld([
      { ...thrown.diagnostic, message: `No file can rebuild this configuration: ${thrown.diagnostic.message}` },
    ]);
  }
  const files = parts.map((part) => ({ name: part.name, text: textOf(site, part) }));
  const proof = replay(files, emptyConfiguration(site.registry, site.system), site);
  if (proof.problems.length > 0) return withheld(proof.problems);
  if (!keepsUnchecked(proof.site, site, format))
    return withheld([unproven('the unchecked commands came back changed.')]);
  return {
    files,
    diagnostics: [...standIns(site), ...cautions(site, format)],
    commands: parts.reduce((sum, { plan }) => sum + plan.length, 0),
    objects: [...site.objects.values()].filter(
      (object) => isForHost(site, object) && site.typeOf(object).origin !== 'fixed',
    ).length,
    unchecked: site.unchecked.length,
  };
}
