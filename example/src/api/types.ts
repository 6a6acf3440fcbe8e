/** Every amount is in pence. */
export interface User {
  name: string;
  email: string;
  verified: boolean;
}

export interface Account {
  id: string;
  name: string;
  number: string;
  balance: number;
  interest?: string;
}

export type Category = 'groceries' | 'eating-out' | 'transport' | 'home' | 'income' | 'shopping';

export interface Transaction {
  id: string;
  merchant: string;
  category: Category;
  amount: number;
  date: string;
  declined?: string;
  foreign?: { amount: number; currency: string; rate: string };
}

export interface BankCard {
  lastDigits: string;
  expires: string;
  frozen: boolean;
  spent: number;
  limit: number;
}

export interface Payee {
  id: string;
  name: string;
}

export interface Spending {
  budget: number;
  months: { name: string; total: number }[];
  categories: { category: Category; total: number }[];
}

export interface Goal {
  name: string;
  saved: number;
  target: number;
}

export interface Product {
  id: string;
  name: string;
  brand: string;
  description: string;
  image: string;
  priceInCents: number;
  inStock: boolean;
}

export interface Contact {
  id: string;
  name: string;
  email: string;
  lastPaidAt: string;
}
