export function AmountField({ initial = '' }: { initial?: string }) {
  return (
    <label className="field amount">
      Amount in pounds
      <input
        name="amount"
        inputMode="decimal"
        pattern="\d+(\.\d\d)?"
        placeholder="0.00"
        defaultValue={initial}
        required
      />
    </label>
  );
}

export function penceIn(form: HTMLFormElement): number {
  return Math.round(Number(new FormData(form).get('amount')) * 100);
}
