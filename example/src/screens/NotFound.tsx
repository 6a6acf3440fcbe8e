import { Link } from 'react-router';
import { Message } from '../components/Message';

export function NotFound() {
  const home = (
    <Link className="button" to="/">
      Go home
    </Link>
  );
  return (
    <Message icon="compass" title="This page has flown" action={home}>
      The link may be old, or have a typing mistake in it.
    </Message>
  );
}
