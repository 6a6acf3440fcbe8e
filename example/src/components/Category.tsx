import type { Category } from '../api/types';
import { Icon } from './Icon';

export const CATEGORY_NAMES: Record<Category, string> = {
  groceries: 'Groceries',
  'eating-out': 'Eating out',
  transport: 'Transport',
  home: 'Home',
  income: 'Income',
  shopping: 'Shopping',
};

export function CategoryBadge({ category }: { category: Category }) {
  return (
    <span className={`badge ${category}`}>
      <Icon name={category} />
    </span>
  );
}
