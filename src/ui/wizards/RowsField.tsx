import { Plus, X } from 'lucide-react';
import { Fragment, useId, useState, type ClipboardEvent } from 'react';
import { counted, listOf } from '../../model/keywords.ts';
import type { Cells, Column, RowsQuestion } from '../../wizards/questions.ts';
import { IconButton } from '../kit/IconButton.tsx';
import { FaultLine } from './FaultLine.tsx';
import { readPasted } from './paste.ts';

interface RowsFieldProps {
  question: RowsQuestion;
  /** Undefined until the user has touched the proposed rows. */
  given?: readonly Cells[];
  onChange(rows: readonly Cells[]): void;
}

interface CellProps {
  column: Column;
  label: string;
  value: string;
  /** What a blank is taken to be. */
  filled?: string;
  faultId?: string;
  onChange(value: string): void;
}

function Cell({ column: { options }, label, value, filled, faultId, onChange }: CellProps) {
  const shared = { 'aria-label': label, 'aria-invalid': !!faultId, 'aria-describedby': faultId };
  if (!options) {
    return (
      <input
        {...shared}
        className="mono"
        autoComplete="off"
        spellCheck={false}
        value={value}
        placeholder={filled}
        onChange={({ target }) => onChange(target.value)}
      />
    );
  }
  const same = (text: string) => text.toUpperCase() === value.toUpperCase().replace(/^#/, '');
  const shown = value ? (options.find((each) => same(each.value) || same(each.label))?.value ?? value) : (filled ?? '');
  return (
    <select {...shared} value={shown} onChange={({ target }) => onChange(target.value)}>
      {!options.some((each) => each.value === shown) && <option>{shown}</option>}
      {options.map((each) => (
        <option key={each.value} value={each.value}>
          {each.label}
        </option>
      ))}
    </select>
  );
}

export function RowsField({ question, given, onChange }: RowsFieldProps) {
  const { columns, label, most, error } = question;
  const id = useId();
  const [told, setTold] = useState('');
  const rows = given ?? question.rows.map(({ cells }) => cells);
  const take = (text: string) => {
    const pasted = readPasted(text, columns);
    // Rows that the user has put nothing in make way for the pasted ones.
    const kept = (given ?? []).filter((cells) => Object.values(cells).some(Boolean));
    if (pasted.rows.length > 0) onChange([...kept, ...pasted.rows]);
    const unused = pasted.unused.length > 0 ? ` No column here takes ${listOf(pasted.unused)}.` : '';
    setTold(`Added ${counted(pasted.rows.length, 'row')}.${unused}`);
  };
  const onPaste = (event: ClipboardEvent) => {
    const text = event.clipboardData.getData('text/plain');
    if (event.target instanceof HTMLInputElement && !/[\t\n,;]/.test(text.trim())) return;
    event.preventDefault();
    take(text);
  };
  return (
    <div className="wizard-rows" onPaste={onPaste}>
      <table aria-label={label}>
        <thead>
          <tr>
            <th aria-label="Row">#</th>
            {columns.map((column) => (
              <th key={column.id} className={column.wide ? 'wide' : undefined}>
                {column.label}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, index) => {
            const { filled, error: fault } = question.rows[index] ?? {};
            return (
              <Fragment key={index}>
                <tr>
                  <th scope="row">{index + 1}</th>
                  {columns.map((column) => (
                    <td key={column.id}>
                      <Cell
                        column={column}
                        label={`${column.label}, row ${index + 1}`}
                        value={cells[column.id] ?? ''}
                        filled={filled?.[column.id]}
                        faultId={fault && `${id}-${index}`}
                        onChange={(value) => onChange(rows.with(index, { ...cells, [column.id]: value }))}
                      />
                    </td>
                  ))}
                  <td>
                    <IconButton
                      label={`Remove row ${index + 1}`}
                      icon={X}
                      onClick={() => onChange(rows.toSpliced(index, 1))}
                    />
                  </td>
                </tr>
                {fault && (
                  <tr>
                    <td />
                    <td colSpan={columns.length + 1}>
                      <FaultLine id={`${id}-${index}`} fault={fault} place={`Row ${index + 1}`} />
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
      </table>
      {error && <FaultLine fault={error} />}
      <div className="row">
        <button
          type="button"
          className="button small"
          disabled={rows.length >= most}
          onClick={() => onChange([...rows, {}])}
        >
          <Plus aria-hidden />
          Add a row
        </button>
        <small role="status">{told || 'A blank cell takes the value that it shows in grey.'}</small>
      </div>
      {most > 1 && (
        <textarea
          aria-label="Paste rows"
          placeholder={`Paste rows from a spreadsheet here, with a header or in this order: ${columns.map((each) => each.label).join(', ')}`}
          spellCheck={false}
          onBlur={({ target }) => {
            if (target.value.trim()) take(target.value);
            target.value = '';
          }}
        />
      )}
    </div>
  );
}
