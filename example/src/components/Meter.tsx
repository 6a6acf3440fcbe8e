export function Meter({ label, value, max }: { label: string; value: number; max: number }) {
  const percent = Math.min(100, Math.round((value / max) * 100));
  return (
    <div className={value > max ? 'meter over' : 'meter'} role="meter" aria-label={label} aria-valuenow={percent}>
      <span style={{ width: `${percent}%` }} />
    </div>
  );
}
