import { create } from 'zustand';
import type { User } from './api/types';

interface Session {
  user: User | null;
  balancesHidden: boolean;
  setUser(user: User | null): void;
  toggleBalances(): void;
}

export const useSession = create<Session>((set, get) => ({
  user: JSON.parse(sessionStorage.getItem('tern.user') ?? 'null'),
  balancesHidden: localStorage.getItem('tern.balances') === 'hidden',
  setUser(user) {
    sessionStorage.setItem('tern.user', JSON.stringify(user));
    set({ user });
  },
  toggleBalances() {
    const balancesHidden = !get().balancesHidden;
    localStorage.setItem('tern.balances', balancesHidden ? 'hidden' : 'shown');
    set({ balancesHidden });
  },
}));
