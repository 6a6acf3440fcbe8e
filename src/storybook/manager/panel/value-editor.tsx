import React, { useState, type ReactNode } from 'react';
import { countOf } from '../../../catalog/count-of.ts';
import { parseJsonOr } from '../../../catalog/data.ts';
import { BarButton } from '../parts/bar-button.tsx';
import { styled } from '../storybook.ts';

interface EditorProps {
  /** Such as `items.0.price`. */
  path: string;
  name: string;
  value: unknown;
  onChange(value: unknown): void;
}

const Fields = styled.div`
  display: grid;
  gap: 2px;
  font: 12px/24px var(--mono);

  label {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    align-items: center;
    gap: 8px;
    overflow-wrap: anywhere;
  }
  input[type='checkbox'] {
    justify-self: start;
    margin: 0;
  }
  details > div {
    margin-inline-start: 3px;
    padding-inline-start: 11px;
    border-inline-start: 1px solid var(--line);
  }
  button {
    justify-self: start;
  }
`;

/** A form for any JSON value. A typed change counts on Enter, or when the focus leaves. */
export function ValueEditor({ path, name, value, onChange }: EditorProps): ReactNode {
  if (typeof value !== 'object' || value === null) {
    return (
      <Fields>
        <Leaf {...{ path: path || name, name, value, onChange }} />
      </Fields>
    );
  }
  const replace = (key: string, part: unknown) =>
    onChange(Array.isArray(value) ? value.with(Number(key), part) : { ...value, [key]: part });
  return (
    <Fields>
      {Object.entries(value).map(([key, part]: [string, unknown]) => {
        const Part = typeof part === 'object' && part !== null ? Branch : Leaf;
        const inner = path ? `${path}.${key}` : key;
        return <Part key={key} path={inner} name={key} value={part} onChange={(changed) => replace(key, changed)} />;
      })}
      {Array.isArray(value) && value.length > 0 && <BarButton onClick={() => onChange([])}>Empty the list</BarButton>}
    </Fields>
  );
}

function Branch(props: EditorProps): ReactNode {
  const { path, name, value } = props;
  // Open from the start: a list's first item, and an object at the top, which is often an envelope.
  const [isOpen, setOpen] = useState(
    name === '0' || (!Array.isArray(value) && !path.includes('.') && !/^\d+$/.test(name)),
  );
  const size = Array.isArray(value)
    ? countOf(value.length, 'item')
    : countOf(Object.keys(Object(value)).length, 'field');
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {name} <span className="muted">({size})</span>
      </summary>
      {isOpen && <ValueEditor {...props} />}
    </details>
  );
}

function Leaf({ path, name, value, onChange }: EditorProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    if (typed !== undefined) onChange(typeof value === 'string' ? typed : parseJsonOr(typed || 'null', typed));
    setTyped(undefined);
  };
  return (
    <label>
      {name}
      {typeof value === 'boolean' ? (
        <input type="checkbox" aria-label={path} checked={value} onChange={() => onChange(!value)} />
      ) : (
        <input
          type="text"
          aria-label={path}
          spellCheck={false}
          value={typed ?? String(value)}
          onChange={({ currentTarget }) => setTyped(currentTarget.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
      )}
    </label>
  );
}
