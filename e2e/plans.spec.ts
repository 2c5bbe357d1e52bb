import { expect, test } from './workbench.ts';

async function analyse(page, name) {
  await page.getByRole('button', { name: 'Analyse' }).click();
  await page.getByRole('menuitem', { name }).click();
}

test.beforeEach(async ({ workbench }) => {
  await workbench.openExample('A whole site');
  await workbench.find('$ZZWAN.#COAST');
});

async function moveCoastLine({ inspector, log }) {
  await inspector.getByLabel('CLIP', { exact: true }).fill('1');
  await inspector.getByLabel('LINE', { exact: true }).fill('1');
  await inspector.getByLabel('LINE', { exact: true }).press('Enter');
  await expect(log).toContainText('ALTER DEVICE $ZZWAN.#COAST, CLIP 1, LINE 1');
}

test('an edit shows in Changes and on the canvas, and gives a plan with its outage and its rollback', async ({
  page,
  workbench,
}) => {
  await moveCoastLine(workbench);
  const changes = await workbench.tab('Changes');
  await expect(changes.getByRole('listitem').first()).toHaveText(
    /altered\s*DEVICE \$ZZWAN.#COAST\s*CLIP 2 1\s*LINE 0 1/,
  );
  await expect(workbench.node('$ZZWAN.#COAST')).toContainText('Altered');

  await page.getByRole('button', { name: 'Plan', exact: true }).click();
  const { dialog } = workbench;
  await expect(dialog.getByRole('row', { name: /^LINE \$COAST/ })).toContainText('DEVICE $ZZWAN.#COAST');
  const file = () => workbench.download(() => dialog.getByRole('button', { name: 'Download' }).click());
  expect(await file()).toMatch(
    /STOP LINE \$COAST[^]*STOP DEVICE[^]*CLIP 1, LINE 1[^]*START DEVICE[^]*ADD SU[^]*START LINE[^]*\nCONNECT/,
  );
  await dialog.getByRole('button', { name: 'Rollback file' }).click();
  expect(await file()).toContain('ALTER DEVICE $ZZWAN.#COAST, CLIP 2, LINE 0');
  await page.keyboard.press('Escape');

  await changes.getByRole('button', { name: 'Mark as baseline' }).click();
  await expect(changes).toContainText('Nothing differs from the baseline');
});

test('the report prints whole, and the picture and the inventory download', async ({ page, workbench }) => {
  await moveCoastLine(workbench);
  await analyse(page, 'Report');
  const { dialog } = workbench;
  for (const name of [
    'Inventory',
    /Configuration form.*G11021/,
    /Configuration form.*#S01/,
    /\$CITY/,
    'Change plan',
    'Rollback file',
  ]) {
    await expect(dialog.getByRole('heading', { name })).toBeAttached();
  }
  const take = (name, encoding) => workbench.download(() => dialog.getByRole('button', { name }).click(), encoding);
  expect(await take('Picture as SVG')).toMatch(/^<svg[^]*#COAST/);
  expect((await take('Picture as PNG', 'hex')).slice(0, 16)).toBe('89504e470d0a1a0a');
  expect(await take('Inventory as CSV')).toContain('"SNAX","LU","$CITY.#TILL12","STARTED","$CITY.#HALL"');
  const pages = (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g);
  expect(pages.length).toBeGreaterThan(6);
});

test('a line has a partner sheet', async ({ workbench }) => {
  await workbench.find('$CITY');
  await workbench.inspector.getByRole('button', { name: 'Partner sheet' }).click();
  await expect(workbench.dialog.getByRole('table').filter({ hasText: 'C1' }).first()).toBeVisible();
});

test('the sweep marks the SWAN as a single point of failure, with a remedy', async ({ page, workbench }) => {
  await analyse(page, 'Failure sweep');
  await expect(workbench.dialog.getByRole('row', { name: /^ADAPTER \$ZZWAN.#S01/ })).toContainText(
    /\$COAST.*second line/,
    { timeout: 100_000 },
  );
  await workbench.dialog.getByRole('button', { name: 'ADAPTER $ZZWAN.#S01' }).click();
  await expect(workbench.node('$ZZWAN.#S01')).toContainText('Single point');
});

test('the audit says what a system load loses, and leads to the start-up files', async ({ page, workbench }) => {
  await analyse(page, 'After a system load');
  await expect(workbench.dialog.getByRole('table', { name: /Missing/ })).toContainText('SUBNET $ZTC1.#WANA');
  await expect(workbench.dialog).not.toContainText('LIF $ZZLAN');
  await workbench.dialog.getByRole('button', { name: 'Write the start-up files' }).click();
  await workbench.dialog.getByRole('button', { name: 'STARTSCF' }).click();
  await expect(workbench.dialog.getByRole('region', { name: 'Preview of STARTSCF' })).toContainText(
    'ADD SUBNET $ZTC1.#WANA',
  );
});

test('the audit says that it leaves out what was refused', async ({ page, workbench }) => {
  await workbench.import({ typo: 'ADD LIF $ZZLAN.X' });
  await expect(page.getByRole('tabpanel', { name: 'Problems' })).toContainText('LIF');
  await analyse(page, 'After a system load');
  await expect(workbench.dialog).toContainText('The project has 1 error');
});
