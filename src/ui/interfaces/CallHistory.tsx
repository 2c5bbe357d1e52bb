import { memo, useEffect, useRef } from 'react';
import type { CallResult } from '../../apis/driver.ts';
import type { Procedure } from '../../apis/procedure.ts';
import { CallStatus } from './CallPanel.tsx';
import { fieldsSummary } from './form-values.ts';

const Row = memo(function Row({
  number,
  result,
  procedure,
}: {
  number: number;
  result: CallResult;
  procedure?: Procedure;
}) {
  return (
    <tr>
      <td className="text-note">{number}</td>
      <td className="mono">{result.procedure}</td>
      <td>
        <CallStatus {...result} />
      </td>
      <td>{fieldsSummary(result.values, procedure?.parameters)}</td>
      <td>
        {fieldsSummary(result.outputs)}
        {result.explanation && <div className="text-note">{result.explanation}</div>}
      </td>
    </tr>
  );
});

export function CallHistory({ calls, procedures }: { calls: readonly CallResult[]; procedures: readonly Procedure[] }) {
  const scroller = useRef<HTMLElement>(null);
  useEffect(() => {
    // When the view is opened again, it has no height until the next frame.
    const frame = requestAnimationFrame(() => scroller.current?.scrollTo(0, scroller.current.scrollHeight));
    return () => cancelAnimationFrame(frame);
  }, [calls]);
  return (
    <section ref={scroller} className="call-history" aria-label="Call history" tabIndex={0}>
      {calls.length === 0 ? (
        <p className="empty">Each call and its status will be listed here while the page is open.</p>
      ) : (
        <table className="table">
          <thead>
            <tr>
              {['No.', 'Procedure', 'Status', 'Input', 'Output'].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {calls.map((result, at) => (
              <Row
                key={at}
                number={at + 1}
                result={result}
                procedure={procedures.find(({ name }) => name === result.procedure)}
              />
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
