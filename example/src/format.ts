const timeZone = 'Europe/London';

const locale = () => document.documentElement.lang || 'en-GB';

export function formatMoney(pence: number, currency = 'GBP'): string {
  return new Intl.NumberFormat(locale(), { style: 'currency', currency }).format(pence / 100);
}

export function formatDay(date: string | number): string {
  return new Date(date).toLocaleDateString(locale(), { day: 'numeric', month: 'long', timeZone });
}

export function formatTime(date: string | number): string {
  return new Date(date).toLocaleTimeString(locale(), { hour: '2-digit', minute: '2-digit', timeZone });
}

export function greeting(): string {
  const hour = Number(new Date().toLocaleTimeString('en-GB', { hour: 'numeric', timeZone }));
  return hour < 12 ? 'Good morning' : hour < 18 ? 'Good afternoon' : 'Good evening';
}
