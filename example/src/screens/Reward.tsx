import { useParams } from 'react-router';
import { useApi } from '../api/client';
import type { Product } from '../api/types';
import { Banner } from '../components/Banner';
import { Loaded } from '../components/Loaded';
import { Money } from '../components/Money';
import './Rewards.css';

/** Its data is made up. Untick inStock in the Screen panel to see it sold out. */
export function Reward() {
  const query = useApi<Product>(`/api/products/${useParams().productId}`);
  return (
    <Loaded query={query}>
      {({ name, brand, description, image, priceInCents, inStock }) => (
        <div className="stack narrow">
          <h1>{name}</h1>
          {!inStock && (
            <Banner tone="warning" title="Sold out">
              We will tell you when it is back.
            </Banner>
          )}
          <section className="panel reward">
            <img src={image} alt="" />
            <div className="row">
              <strong className="grow">{brand}</strong>
              <Money pence={priceInCents} />
            </div>
            <p className="muted">{description}</p>
          </section>
        </div>
      )}
    </Loaded>
  );
}
