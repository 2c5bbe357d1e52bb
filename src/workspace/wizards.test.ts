import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Workspace } from './workspace.ts';

it('previews what a wizard adds to a running site in the state that its commands give', async () => {
  const workspace = new Workspace(() => 0);
  workspace.importFiles([{ name: 'site.obey', content: readFileSync('examples/site.obey', 'utf8') }]);
  workspace.takePatch();
  workspace.live.advance();
  const { objects, commands } = await workspace.viewWizard({ wizard: 'move-lines', answers: {}, step: 'review' });
  expect(commands).toContain('START ADAPTER $ZZWAN.#S02, SUB ALL');
  const states = objects.filter(({ name }) => name.startsWith('$ZZWAN.#S02')).map(({ state }) => state);
  expect([...new Set(states)]).toEqual(['STARTED']);
});
