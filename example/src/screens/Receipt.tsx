import { Message } from '../components/Message';
import { formatDay, formatMoney, formatTime } from '../format';

interface ReceiptProps {
  payee: string;
  /** In pence. */
  amount: number;
  reference: string;
  onDone(): void;
}

export function Receipt({ payee, amount, reference, onDone }: ReceiptProps) {
  return (
    <div className="takeover">
      <div className="stack">
        <Message icon="check" title={`${formatMoney(amount)} sent`}>
          <bdi>{payee}</bdi> has it already.
        </Message>
        <dl className="panel facts">
          <div>
            <dt>When</dt>
            <dd>
              {formatDay(Date.now())}, {formatTime(Date.now())}
            </dd>
          </div>
          <div>
            <dt>Reference</dt>
            <dd>{reference}</dd>
          </div>
        </dl>
        <button className="button" onClick={() => onDone()}>
          Done
        </button>
      </div>
    </div>
  );
}
