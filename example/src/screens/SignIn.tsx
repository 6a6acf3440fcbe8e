import { useMutation } from '@tanstack/react-query';
import { Link, useNavigate } from 'react-router';
import { ApiError, request } from '../api/client';
import type { User } from '../api/types';
import { Banner } from '../components/Banner';
import { Message } from '../components/Message';
import { useSession } from '../session';
import { Notice } from './Notice';

export function SignIn() {
  const navigate = useNavigate();
  const setUser = useSession((session) => session.setUser);
  const remembered = /(?:^|; )tern_customer=(\w+)/.exec(document.cookie)?.[1];
  const signIn = useMutation({
    mutationFn: (form: FormData) => request<User>('/api/session', Object.fromEntries(form)),
    onSuccess(user) {
      setUser(user);
      navigate('/');
    },
  });
  const status = signIn.error instanceof ApiError ? signIn.error.status : undefined;

  if (status === 503) return <Notice reason="maintenance" onRetry={signIn.reset} />;
  if (status === 426) return <Notice reason="outdated" onRetry={() => location.reload()} />;
  if (status === 423) {
    return (
      <Message icon="lock" tone="danger" title="Your account is locked">
        {signIn.error?.message}
      </Message>
    );
  }
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        signIn.mutate(new FormData(event.currentTarget));
      }}
    >
      <h1>{remembered ? `Welcome back, ${remembered}` : 'Sign in'}</h1>
      {signIn.error && (
        <Banner tone="danger" title="We could not sign you in">
          {signIn.error.message}
        </Banner>
      )}
      <label className="field">
        Email
        <input name="email" type="email" defaultValue={localStorage.getItem('tern.email') ?? ''} required />
      </label>
      <label className="field">
        Passcode
        <input name="passcode" type="password" inputMode="numeric" required />
      </label>
      <button className="button" disabled={signIn.isPending}>
        Sign in
      </button>
      <p className="muted">
        New to Tern?{' '}
        <Link className="link" to="/enrol">
          Open an account
        </Link>
      </p>
    </form>
  );
}
