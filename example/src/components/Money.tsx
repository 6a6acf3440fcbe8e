import { formatMoney } from '../format';
import { useSession } from '../session';

export function Money({ pence, signed = false }: { pence: number; signed?: boolean }) {
  const hidden = useSession((session) => session.balancesHidden);
  const incoming = signed && pence > 0;
  return (
    <span className={incoming ? 'money incoming' : 'money'} dir="ltr">
      {hidden ? '£••••' : `${incoming ? '+' : ''}${formatMoney(pence)}`}
    </span>
  );
}
