import { Link, useSearchParams } from 'react-router';
import { Banner } from '../components/Banner';
import { Icon } from '../components/Icon';
import { Message } from '../components/Message';
import { Meter } from '../components/Meter';

const STEPS = ['About you', 'Check your phone', 'Show us your ID'];

export function Enrolment() {
  const [search, setSearch] = useSearchParams();
  const step = Number(search.get('step')) || 1;

  if (step > STEPS.length) {
    const done = (
      <Link className="button" to="/sign-in">
        Back to sign in
      </Link>
    );
    return (
      <Message icon="clock" title="We are checking your details" action={done}>
        It usually takes ten minutes. We will text you when your account is open.
      </Message>
    );
  }
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const phone = new FormData(event.currentTarget).get('phone');
        if (typeof phone === 'string') sessionStorage.setItem('tern.phone', phone);
        setSearch({ step: String(step + 1) });
      }}
    >
      <Meter label="Progress" value={step} max={STEPS.length + 1} />
      <div>
        <small>
          Step {step} of {STEPS.length}
        </small>
        <h1>{STEPS[step - 1]}</h1>
      </div>
      {step === 1 && <Details />}
      {step === 2 && <Code />}
      {step === 3 && <Identity retake={search.has('retake')} />}
      <button className="button">Continue</button>
    </form>
  );
}

function Details() {
  return (
    <>
      <label className="field">
        Full name
        <input name="name" autoComplete="name" required />
      </label>
      <label className="field">
        Mobile number
        <input name="phone" type="tel" required />
      </label>
    </>
  );
}

function Code() {
  return (
    <>
      <p className="muted">
        We sent six digits to <bdi>{sessionStorage.getItem('tern.phone') ?? 'your phone'}</bdi>.
      </p>
      <label className="field amount">
        Code
        <input name="code" inputMode="numeric" placeholder="000000" maxLength={6} required />
      </label>
    </>
  );
}

function Identity({ retake }: { retake: boolean }) {
  return (
    <>
      {retake && (
        <Banner tone="warning" title="That photo was blurred">
          Lay the document flat, in good light.
        </Banner>
      )}
      <div className="panel">
        {['Passport', 'Driving licence', 'Residence permit'].map((name, index) => (
          <label key={name} className="row">
            <span className="badge">
              <Icon name="camera" />
            </span>
            <strong className="grow">{name}</strong>
            <input type="radio" name="document" defaultChecked={index === 0} />
          </label>
        ))}
      </div>
    </>
  );
}
