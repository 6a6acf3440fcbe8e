import type { Symbol as TypeSymbol, Type } from 'typescript/sync';
import { UNKNOWN, type DataShape, type Hints } from '../catalog/data-shape.ts';
import { memo } from '../source/memo.ts';
import { isInPackage, type TypedProgram } from './checker.ts';

export interface ReadShape {
  shape: DataShape;
  /** The project files that declare its fields. */
  files: string[];
}

export interface TypeShapes {
  /** A promise counts as what it resolves to. */
  ofType(type: Type): ReadShape;
  /** What an exported function resolves to. Undefined when the export is missing or no function. */
  ofResult(file: string, exportName: string): ReadShape | undefined;
}

/** One level of a type. It is asked of the checker once, however often the type is used. */
interface Layer {
  inner: Type[];
  /** Unions and lists add no depth, so that a cut always falls on an object. */
  isObject?: boolean;
  files?: string[];
  build(inner: DataShape[]): DataShape;
}

const MAX_DEPTH = 7;
const MAX_PARTS = 1500;
const MAX_FIELDS = 200;
const MAX_OPTIONS = 24;
const NOT_DATA = /^(File|Blob|FormData|Headers|Request|Response|RegExp|Error|\w+Array|ArrayBuffer|Buffer|\w*Element)$/;

/** `hintsOf` adds what a field's type cannot say, such as a format. */
export function openTypeShapes(program: TypedProgram, hintsOf?: (field: TypeSymbol) => Hints): TypeShapes {
  const { ts, checker } = program;
  const { TypeFlags: Flags } = ts;
  const layers = new Map<number, Layer>();
  const shapes = new Map<number, ReadShape>();
  const leaf = (shape: DataShape): Layer => ({ inner: [], build: () => shape });
  const isCallable = (type: Type) => type.isObjectType() && type.getCallSignatures().length > 0;

  function layerOf(type: Type): Layer {
    const { flags } = type;
    if (flags & Flags.Boolean) return leaf({ kind: 'boolean' });
    if (type.isLiteralType() && typeof type.value !== 'bigint') return leaf({ kind: 'literal', value: type.value });
    if (flags & Flags.StringLike) return leaf({ kind: 'string' });
    if (flags & Flags.NumberLike) return leaf({ kind: 'number' });
    if (flags & Flags.BigIntLike) return leaf({ kind: 'bigint' });
    if (flags & Flags.Null) return leaf({ kind: 'literal', value: null });
    if (flags & (Flags.VoidLike | Flags.Never)) return leaf({ kind: 'cut', optional: true });
    if (type.isUnionType()) return unionLayer(type.getTypes());
    if (type.isIntersectionType()) {
      // A brand, as in `string & { __brand: 'Id' }`.
      const plain = type.getTypes().find((part) => part.flags & Flags.Primitive || checker.isArrayType(part));
      return plain ? layerOf(plain) : objectLayer(type);
    }
    return type.isObjectType() ? builtInLayer(type) || objectLayer(type) : leaf(UNKNOWN);
  }

  function unionLayer(types: readonly Type[]): Layer {
    const has = (flags: number) => types.some((type) => type.flags & flags);
    const presence = { ...(has(Flags.VoidLike) && { optional: true }), ...(has(Flags.Null) && { nullable: true }) };
    const isBoolean = types.filter((type) => type.flags & Flags.BooleanLiteral).length === 2;
    const skipped = Flags.VoidLike | Flags.Null | (isBoolean ? Flags.BooleanLiteral : 0);
    return {
      inner: types.filter((type) => !(type.flags & skipped)).slice(0, MAX_OPTIONS),
      build(inner) {
        const options: DataShape[] = isBoolean ? [...inner, { kind: 'boolean' }] : inner;
        const [first = { kind: 'literal', value: null }] = options;
        return options.length > 1 ? { kind: 'union', options, ...presence } : { ...first, ...presence };
      },
    };
  }

  function builtInLayer(type: Type): Layer | undefined {
    const symbol = type.getSymbol();
    const name = symbol?.declarations.some(({ path }) => isInPackage(path)) ? symbol.name : '';
    const inner = () => (type.isTypeReference() ? [...checker.getTypeArguments(type)] : []);
    const holding = (kind: 'list' | 'set' | 'map', index = 0): Layer => ({
      inner: inner().slice(index, index + 1),
      build: ([item = UNKNOWN]) => ({ kind, item }),
    });
    if (checker.isTupleType(type)) return { inner: inner(), build: (items) => ({ kind: 'tuple', items }) };
    if (/^(Readonly)?Array$/.test(name)) return holding('list');
    if (name === 'Date') return leaf({ kind: 'date' });
    if (name === 'Decimal') return leaf({ kind: 'number' });
    if (/^(Readonly)?Set$/.test(name)) return holding('set');
    if (/^(Readonly)?Map$/.test(name)) return holding('map', 1);
    if (name === 'Promise')
      return { inner: inner().slice(0, 1), build: ([item = UNKNOWN]) => ({ ...item, deferred: true }) };
    // Each question is a round trip to the checker, and the app's own types with fields are no functions.
    const mayBeCallable = name !== '' || !symbol || type.getProperties().length === 0;
    return NOT_DATA.test(name) || (mayBeCallable && isCallable(type))
      ? leaf({ kind: 'cut', optional: true })
      : undefined;
  }

  function objectLayer(type: Type): Layer {
    const all = checker.getPropertiesOfType(type).filter(({ name }) => !/^(__@|#|__#)/.test(name));
    const isList = all.some(({ name }) => name === 'flatMap');
    const item = isList ? type.getNumberIndexType() : all.length === 0 ? type.getIndexInfos()[0]?.valueType : undefined;
    if (item) return { inner: [item], build: ([of = UNKNOWN]) => ({ kind: isList ? 'list' : 'record', item: of }) };
    if (all.length === 0) return leaf({ kind: 'object', fields: {} });
    const symbols = all.filter(({ flags }) => !(flags & ts.SymbolFlags.Method)).slice(0, MAX_FIELDS);
    const named = (type.getAliasSymbol() ?? type.getSymbol())?.name;
    const paths = symbols.flatMap(({ declarations }) => declarations.map(({ path }) => path));
    const inner = checker.getTypeOfSymbol(symbols);
    program.fetchAhead(inner);
    return {
      inner,
      isObject: true,
      files: [...new Set(paths)].flatMap((path) => (!isInPackage(path) && program.sourceFile(path)?.fileName) || []),
      build(parts) {
        const fields = symbols.flatMap((symbol, index) => {
          const shape = parts[index] ?? UNKNOWN;
          if (shape.kind === 'cut' && shape.optional) return [];
          const hints = /^(string|number|unknown)$/.test(shape.kind) && hintsOf?.(symbol);
          const isOptional = symbol.flags & ts.SymbolFlags.Optional;
          return [[symbol.name, { ...shape, ...hints, ...(isOptional ? { optional: true } : {}) }] as const];
        });
        const name = named && !named.startsWith('__') ? { name: named } : {};
        return { kind: 'object', ...name, fields: Object.fromEntries(fields) };
      },
    };
  }

  /** Undefined when the shape would have too many parts at this depth. */
  function readTo(root: Type, maxDepth: number): ReadShape | undefined {
    const files = new Set<string>();
    let parts = 0;
    function visit(type: Type, depth: number, around: number[]): DataShape {
      if (++parts > MAX_PARTS && maxDepth > 1) return { kind: 'cut' };
      const layer = memo(layers, type.id, () => layerOf(type));
      // A type may hold itself once, so that a tree has branches and a comment has replies.
      const isRepeated = around.filter((id) => id === type.id).length > 1;
      if (isRepeated || around.length > 4 * MAX_DEPTH || (layer.isObject && depth >= maxDepth)) return { kind: 'cut' };
      for (const file of layer.files ?? []) files.add(file);
      const within = [...around, type.id];
      if (parts > 10 * MAX_PARTS) return { kind: 'cut' };
      return layer.build(layer.inner.map((inner) => visit(inner, depth + Number(layer.isObject ?? 0), within)));
    }
    const shape = visit(root, 0, []);
    return parts > MAX_PARTS && maxDepth > 1 ? undefined : { shape, files: [...files].sort() };
  }

  function ofType(type: Type): ReadShape {
    return memo(shapes, type.id, () => {
      const awaited = program.awaited(type);
      for (let depth = MAX_DEPTH; ; depth--) {
        const read = readTo(awaited, depth);
        if (read) return read;
      }
    });
  }

  return {
    ofType,
    ofResult(file, exportName) {
      const module = checker.getSymbolOfSourceFile(file);
      const symbol = module && checker.getExportsOfModule(module).find(({ name }) => name === exportName);
      const signature = symbol && checker.getTypeOfSymbol(symbol).getCallSignatures()[0];
      return signature && ofType(signature.getReturnType());
    },
  };
}
