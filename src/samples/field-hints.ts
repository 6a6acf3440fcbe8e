import * as ast from 'typescript/ast';
import type { Node } from 'typescript/ast';
import type { Symbol as TypeSymbol } from 'typescript/sync';
import type { Format, Hints, Scalar } from '../catalog/data-shape.ts';
import { entityOf, singular, wordsOf } from '../catalog/words.ts';
import { memo } from '../source/memo.ts';
import { around, bare, constantOf, nameOf } from './code/syntax.ts';
import type { Reader } from './flow/flow.ts';
import { follow } from './flow/follow.ts';
import { boundsOf, choicesOf, newSlot } from './flow/slot.ts';

const CHECKS: [RegExp, Format][] = [
  [/\b(uuid(v4)?|guid)\(/, 'uuid'],
  [/\bemail\(/, 'email'],
  [/\b(datetime|isoTimestamp|isoDateTime|coerce\.date)\(/, 'date-time'],
  [/\b(iso\.date|isoDate)\(|\)\s*\.date\(/, 'date'],
  [/\burl\(/, 'url'],
  [/\bint(eger)?\(/, 'integer'],
];
/** Their names say enough, and an app reads them in very many places. */
const PLAIN_FIELD = /^(_?id|name|title|description|email|label|message|text|key)$/;
const MONEY = /^(format|to)(Currency|Price|Money|USD)\(/i;
const MAX_READS = 12;

/** What `string` and `number` leave unsaid: the checks of a zod or valibot schema, and what the app does with the field. */
export function openFieldHints(reader: () => Reader): (field: TypeSymbol) => Hints {
  const known = new Map<Node, Hints>();
  let choices: Map<string, [words: string, values: Scalar[]][]> | undefined;

  function ofUses(declaration: Node): Hints {
    const name = nameOf(declaration);
    if (PLAIN_FIELD.test(name)) return {};
    const slot = newSlot(name);
    const reads = reader().code.referencesTo(declaration).slice(0, MAX_READS);
    follow(reader(), ({ at }) => reads.forEach((read) => at(read, { slot, wraps: [], frames: [] })), {
      steps: 80,
      readsTypes: false,
    });
    const values = choicesOf(slot, new Set([...ofChoices(declaration), ...slot.values]));
    return { ...(slot.format && { format: slot.format }), ...(values.length > 0 && { values }), ...boundsOf(slot) };
  }

  /** For `Deal.stage`, the values of a constant such as `dealStages` or `STAGE_OPTIONS`. */
  function ofChoices(declaration: Node): Scalar[] {
    const isType = (node: Node) => ast.isInterfaceDeclaration(node) || ast.isTypeAliasDeclaration(node);
    const owner =
      entityOf(nameOf(around(declaration, isType)))
        ?.split(' ')
        .at(-1) ?? '';
    const lists = (choices ??= choicesIn(reader())).get(wordsOf(nameOf(declaration))) ?? [];
    return (
      (lists.find(([words]) => owner && words.includes(owner)) ?? (lists.length === 1 ? lists[0] : undefined))?.[1] ??
      []
    );
  }

  return (field) => {
    const declaration = reader().code.program.ownNode(field.valueDeclaration ?? field.declarations[0]);
    if (!declaration) return {};
    return memo(known, declaration, () => ({ ...ofUses(declaration), ...ofSchema(reader(), declaration) }));
  };
}

function ofSchema({ code, origins }: Reader, declaration: Node): Hints {
  const isShorthand = ast.isShorthandPropertyAssignment(declaration);
  if (!isShorthand && !ast.isPropertyAssignment(declaration)) return {};
  const initializer = isShorthand ? declaration.name : declaration.initializer;
  // `origins` would look into the function that gives the value.
  const { initializer: written = initializer } = ((ast.isIdentifier(initializer) && code.declarationOf(initializer)) ||
    {}) as { initializer?: Node };
  if (MONEY.test(written.getText())) return { format: 'money' };
  const text =
    (ast.isIdentifier(initializer) ? origins.of({ node: initializer, frames: [] })?.node : initializer)?.getText() ??
    '';
  const bound = (pattern: RegExp) => pattern.exec(text)?.[1]?.replaceAll('_', '');
  const [min, max] = [
    bound(/\b(?:min|gte|length)(?:Length|Value)?\((-?[\d_.]+)/),
    bound(/\b(?:max|lte|length)(?:Length|Value)?\((-?[\d_.]+)/),
  ];
  const format = CHECKS.find(([pattern]) => pattern.test(text))?.[1];
  return { ...(format && { format }), ...(min && { min: Number(min) }), ...(max && { max: Number(max) }) };
}

function choicesIn({ code }: Reader): Map<string, [string, Scalar[]][]> {
  const choices = new Map<string, [string, Scalar[]][]>();
  for (const { name, initializer } of code.lists) {
    const words = singular(wordsOf(nameOf(name)).replace(/ (options|choices|values|list)$/, ''));
    const list = initializer && bare(initializer);
    const values = (list && ast.isArrayLiteralExpression(list) ? [...list.elements] : []).flatMap((item) => {
      const properties = ast.isObjectLiteralExpression(item) ? [...item.properties] : [];
      const key = properties.find((property) => /^(value|id|key)$/.test(nameOf(property)));
      return constantOf(key && ast.isPropertyAssignment(key) ? key.initializer : item) ?? [];
    });
    if (values.length > 0) memo(choices, words.split(' ').at(-1) ?? '', () => []).push([words, values]);
  }
  return choices;
}
