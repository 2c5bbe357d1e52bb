import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { seriousFindings } from './axe.ts';
import { expect, test } from './workbench.ts';

const stepOf = ({ dialog }) => dialog.getByRole('heading', { level: 3 });
const progressOf = ({ dialog }) => dialog.getByText(/^Step \d+ of/);
const button = ({ dialog }, name) => dialog.getByRole('button', { name, exact: true });
const field = ({ dialog }, label) => dialog.getByLabel(label, { exact: true });

async function start(workbench, title) {
  await workbench.page.getByRole('button', { name: 'Wizards', exact: true }).click();
  await workbench.dialog.getByRole('button', { name: new RegExp(`^${title}`) }).click();
}

/** Takes the proposed values up to a step. `picks` names the option to choose at a step, by the step's title. */
async function advance(workbench, to, picks = {}, press = () => button(workbench, 'Next').click()) {
  for (;;) {
    const [, number, title] = /^Step (\d+) of \d+: (.*)/.exec(await progressOf(workbench).innerText());
    if (title === to) return;
    if (picks[title]) await workbench.dialog.getByRole('radio', { name: new RegExp(`^${picks[title]}`) }).check();
    await press();
    await expect(progressOf(workbench)).toContainText(`Step ${Number(number) + 1} of`);
  }
}

async function finish(workbench, title, picks) {
  await advance(workbench, 'Review', picks);
  await button(workbench, 'Finish').click();
  await expect(workbench.page.getByRole('button', { name: /^Undo/ })).toHaveAttribute('title', new RegExp(title));
}

async function run(workbench, title, picks) {
  await start(workbench, title);
  await finish(workbench, title, picks);
}

async function checkedExport(workbench) {
  const text = await workbench.export();
  const file = test.info().outputPath('export.obey');
  writeFileSync(file, text);
  const report = execFileSync(process.execPath, ['dist/node/cli.js', 'check', '--cpus', '4', file], {
    encoding: 'utf8',
  });
  expect(report).toMatch(/ 0 errors, 0 warnings\.\n$/);
  return text;
}

const USE = 'Use of the line';
const FROM_EMPTY = [
  ['New system', {}, 'TYPE G4SA'],
  ['LAN adapter', { System: 'NonStop S-series' }, '$ZB018'],
  ['SWAN concentrator', { Concentrator: 'SWAN 2' }, '#S01.6.B'],
  ['CP6100 line', { Protocol: 'Bisync' }, 'PCP6BSC'],
  ['3270 line', {}, 'ADD SU $AM1.#TERM2'],
  ['3270 line', { [USE]: 'Pass-through' }, 'CONNECT SU'],
  ['SNAX line', {}, 'ADD LU $SNAP1.#LU2'],
  ['SNAX line', { [USE]: 'An IBM host', 'Host line medium': 'X.25' }, 'PROTOCOL QLLC'],
  ['SNAX line', { [USE]: 'Passthrough', 'Host line medium': 'Token Ring' }, 'PASSTHRU ON'],
  ['SNAX line', { [USE]: 'A peer', 'Line medium': 'Ethernet' }, 'TYPE (14,21)'],
];

for (const [title, picks, mark] of FROM_EMPTY) {
  test(`${title} ${Object.values(picks).join(', ')}: from an empty project to a clean export`, async ({
    workbench,
  }) => {
    await run(workbench, title, picks);
    expect(await checkedExport(workbench)).toContain(mark);
  });
}

for (const [title, first, mark] of [
  ['Move or replace', 'LAN adapter', 'LOCATION (110,2,2)'],
  ['Move lines', '3270 line', 'ADAPTER S02'],
]) {
  test(`${title} offers the wizard that comes first, and then works on its result`, async ({ workbench }) => {
    await start(workbench, title);
    await expect(workbench.dialog).toContainText('The project has no');
    await workbench.dialog.getByRole('button', { name: new RegExp(`^${first}`) }).click();
    await finish(workbench, first);
    await run(workbench, title);
    expect(await checkedExport(workbench)).toContain(mark);
  });
}

test('pasted rows are kept, and a bad one is reported by its number', async ({ workbench, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await start(workbench, '3270 line');
  await advance(workbench, 'Subdevices');
  const sheet = 'Kind\tName\tCU\tDevice\nScreen\tDESK1\t1\t0\nScreen\tDESK2\t1\t0\nprinter\tSLIPS\t1\t7\n';
  await page.evaluate((text) => navigator.clipboard.writeText(text), sheet);
  await field(workbench, 'Paste rows').press('ControlOrMeta+v');
  await expect(workbench.dialog.getByRole('alert')).toHaveText(/^Row 2: .*\(1,0\)/);
  await button(workbench, 'Next').click();
  await expect(field(workbench, 'Name, row 2')).toBeFocused();
  await field(workbench, 'Device, row 2').fill('1');
  await finish(workbench, '3270 line');
  const text = await checkedExport(workbench);
  expect(text.match(/ADD SU \S+ ADDRESS \S+ PROTOCOL \w+/g)).toEqual([
    'ADD SU $AM1.#DESK1, ADDRESS (1,0), PROTOCOL CRT',
    'ADD SU $AM1.#DESK2, ADDRESS (1,1), PROTOCOL CRT',
    'ADD SU $AM1.#SLIPS, ADDRESS (1,7), PROTOCOL PRT',
  ]);
});

test('an error holds the step, Back keeps the answers, and Cancel leaves nothing', async ({ workbench, page }) => {
  await page.getByRole('button', { name: 'Run a wizard' }).click();
  await workbench.dialog.getByRole('button', { name: /^SWAN concentrator/ }).click();
  await advance(workbench, 'Concentrator');
  await expect(field(workbench, 'Track ID')).toHaveAccessibleDescription(/stand-in/);
  await field(workbench, 'Track ID').fill('K4M');
  await button(workbench, 'Next').click();
  await expect(field(workbench, 'Track ID')).toBeFocused();
  await expect(field(workbench, 'Track ID')).toHaveAccessibleDescription(/Track ID cannot be/);
  await field(workbench, 'Track ID').fill('k4M9T2');
  await advance(workbench, 'Review');
  await expect(workbench.dialog).toContainText('no error and no warning');
  await expect(workbench.dialog.getByRole('region', { name: 'Commands so far' })).toContainText('TRACKID "k4M9T2"');
  await expect(workbench.dialog.locator('.react-flow__node').filter({ hasText: '#S01' })).toBeInViewport();
  for (const title of ['CLIP addresses', 'Concentrator']) {
    await button(workbench, 'Back').click();
    await expect(stepOf(workbench)).toHaveText(title);
  }
  await expect(field(workbench, 'Track ID')).toHaveValue('k4M9T2');
  await button(workbench, 'Cancel').click();
  await expect(page.getByRole('button', { name: 'Run a wizard' })).toBeVisible();
  await expect(page.getByRole('button', { name: /^Undo/ })).toBeDisabled();
});

test('the keyboard alone runs a wizard, and one undo takes it back with its settings', async ({ workbench, page }) => {
  const systemName = async () => {
    await page.getByRole('button', { name: /^Project:/ }).click();
    await page.getByRole('menuitem', { name: 'Project settings' }).click();
    const name = await workbench.dialog.getByLabel('System name').inputValue();
    await page.keyboard.press('Escape');
    return name;
  };
  await page.keyboard.press('ControlOrMeta+k');
  await workbench.dialog.getByRole('combobox').fill('wizard cp6100');
  await expect(workbench.dialog.getByRole('option', { selected: true })).toContainText('CP6100');
  await page.keyboard.press('Enter');
  await expect(field(workbench, 'System name')).toBeFocused();
  await page.keyboard.type('prod');
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowDown');
  await advance(workbench, 'Review', {}, () => page.keyboard.press('Enter'));
  await expect(workbench.dialog).toContainText('has a stand-in for its IOPOBJECT');
  await expect(workbench.dialog).not.toContainText('no warning');
  await expect(button(workbench, 'Finish')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(workbench.log).toContainText('ADD ADAPTER $ZZLAN.E0153');
  await expect(workbench.log).toContainText('START LINE $ADCP1');
  expect(await systemName()).toBe('\\PROD');
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(page.getByRole('button', { name: 'Run a wizard' })).toBeVisible();
  await expect(page.getByRole('button', { name: /^Undo/ })).toBeDisabled();
  expect(await systemName()).toBe('');
});

for (const colorScheme of ['light', 'dark']) {
  test(`no serious accessibility finding in ${colorScheme}`, async ({ workbench, page }) => {
    await page.emulateMedia({ colorScheme });
    await start(workbench, 'SNAX line');
    for (const title of ['System', 'Concentrator', 'Terminals (LUs)', 'Review']) {
      await advance(workbench, title);
      expect(await seriousFindings(page, 'dialog')).toEqual([]);
    }
  });
}
