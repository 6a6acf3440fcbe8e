export function Avatar({ name }: { name: string }) {
  const initials = name.split(' ', 2).map((word) => word[0]);
  return (
    <span className="avatar" aria-hidden="true">
      {initials.join('')}
    </span>
  );
}
