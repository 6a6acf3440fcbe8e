const PATHS = {
  home: 'M4 11l8-7 8 7v9h-5v-6H9v6H4z',
  send: 'M20 4L4 11l6 3 3 6zM10 14l4-4',
  card: 'M5 6h14a2 2 0 012 2v8a2 2 0 01-2 2H5a2 2 0 01-2-2V8a2 2 0 012-2zM3 10h18',
  chart: 'M6 20v-7M12 20V4M18 20V9',
  flag: 'M6 21V4h12l-3 4.5 3 4.5H6',
  plus: 'M12 5v14M5 12h14',
  check: 'M5 13l4.5 4.5L19 7',
  alert: 'M12 4l9 16H3zM12 10v4M12 17v.1',
  lock: 'M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 017 0v3',
  eye: 'M2.5 12c4.5-8 14.5-8 19 0-4.5 8-14.5 8-19 0zM12 9.5a2.5 2.5 0 100 5 2.5 2.5 0 000-5z',
  clock: 'M12 3a9 9 0 100 18 9 9 0 000-18zM12 7v5l3 2',
  camera: 'M3 8h4l2-3h6l2 3h4v11H3zM12 10a3 3 0 100 6 3 3 0 000-6z',
  compass: 'M12 3a9 9 0 100 18 9 9 0 000-18zM15.5 8.5l-2 5-5 2 2-5z',
  groceries: 'M3 10h18l-2.5 10h-13zM8 10l3-6M16 10l-3-6',
  'eating-out': 'M4 9h13v6a5 5 0 01-5 5H9a5 5 0 01-5-5zM17 11h1a2.5 2.5 0 010 5h-1M8 3v3M13 3v3',
  transport: 'M8 3h8a3 3 0 013 3v11H5V6a3 3 0 013-3zM5 11h14M8 17l-2 4M16 17l2 4',
  income: 'M12 4v12M7 11l5 5 5-5M5 20h14',
  shopping: 'M5 8h14l1 12H4zM9 11V7a3 3 0 016 0v4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
