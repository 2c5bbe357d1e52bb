/** Files in, and text out, for the command line. */
import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { LoadOptions } from '../analysis/check.ts';
import { MAX_INPUT_BYTES } from '../scf/decode.ts';
import type { Diagnostic, SourceFile } from '../scf/types.ts';

export const Exit = { ok: 0, errors: 1, wrongCall: 2 } as const;

/** A fault in the call itself, or in a file that it names. */
export class WrongCall extends Error {}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
};

export function withFile<T>(action: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new WrongCall(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

/** Reads one byte past the limit at most, which is enough for the reader to refuse the file. */
async function readBounded(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_INPUT_BYTES) break;
  }
  return Buffer.concat(chunks);
}

export async function readSources(paths: readonly string[]): Promise<SourceFile[]> {
  if (paths.filter((path) => path === '-').length > 1) throw new WrongCall('Standard input (-) can be read only once.');
  const files: SourceFile[] = [];
  for (const path of paths) {
    try {
      files.push({ name: path, content: await readBounded(path === '-' ? process.stdin : createReadStream(path)) });
    } catch (error) {
      withFile('read', path, () => {
        throw error;
      });
    }
  }
  return files;
}

/** Looks beside the file that asks, and nowhere else, for a file of this name in any case and with any extension. */
function findBeside(name: string, from: string): SourceFile | undefined {
  if (from === '-') return undefined;
  const folder = dirname(from);
  const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile();
  const entries = withFile('read', folder, () => readdirSync(folder)).sort();
  const matches = entries
    .filter((entry) => parse(entry).name.toUpperCase() === name)
    .map((entry) => join(folder, entry));
  const path = matches.find(isFile);
  return path === undefined ? undefined : { name: path, content: withFile('read', path, () => readFileSync(path)) };
}

export interface SystemFlags {
  readonly cpus: number;
  readonly system?: string;
}

export const loadOptions = ({ cpus, system }: SystemFlags): LoadOptions => ({
  system: { cpus, name: system },
  findFile: findBeside,
});

/** Text from a file must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');

function formatDiagnostic({ place, severity, subsystem, number, message, remedy }: Diagnostic): string {
  const where = place ? `${place.file}:${place.line}:${place.column}` : 'cygnet';
  const code = number === undefined ? '' : ` [${subsystem ?? 'SCF'} ${number}]`;
  return printable(`${where}: ${severity}: ${message}${code}\n  ${remedy}\n`);
}

export function printDiagnostics(stream: NodeJS.WriteStream, diagnostics: readonly Diagnostic[]): void {
  stream.write(diagnostics.map(formatDiagnostic).join(''));
}
