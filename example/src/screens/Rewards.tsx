import { Link } from 'react-router';
import { useApi } from '../api/client';
import type { Product } from '../api/types';
import { Loaded } from '../components/Loaded';
import { Money } from '../components/Money';
import './Rewards.css';

/** Nothing is written for this screen: its data is made up from the type Product. */
export function Rewards() {
  const query = useApi<Product[]>('/api/products');
  return (
    <>
      <h1>Rewards</h1>
      <Loaded query={query}>
        {(products) => (
          <div className="rewards">
            {products.map(({ id, name, brand, image, priceInCents }) => (
              <Link key={id} className="panel reward" to={`/rewards/${id}`}>
                <img src={image} alt="" />
                <strong>{name}</strong>
                <small>{brand}</small>
                <Money pence={priceInCents} />
              </Link>
            ))}
          </div>
        )}
      </Loaded>
    </>
  );
}
