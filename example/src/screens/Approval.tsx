import { Banner } from '../components/Banner';
import { Message } from '../components/Message';
import { formatMoney } from '../format';

interface ApprovalProps {
  merchant: string;
  /** In pence. */
  amount: number;
  /** Where the payment comes from, when that is unusual for this customer. */
  unusualPlace?: string;
  onApprove(): void;
  onReject(): void;
}

export function Approval({ merchant, amount, unusualPlace, onApprove, onReject }: ApprovalProps) {
  return (
    <div className="takeover">
      <div className="stack">
        <Message icon="lock" title="Is this you?" action={<p className="figure">{formatMoney(amount)}</p>}>
          {merchant} is asking for
        </Message>
        {unusualPlace && (
          <Banner tone="warning" title={`Started in ${unusualPlace}`}>
            Tern never calls to ask you to approve a payment.
          </Banner>
        )}
        <button className="button" onClick={() => onApprove()}>
          Approve
        </button>
        <button className="button soft" onClick={() => onReject()}>
          This is not me
        </button>
      </div>
    </div>
  );
}
