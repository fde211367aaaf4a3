import { Type, Utils, type Platform } from "@mikro-orm/core";
import { readEarly } from "./early-types";
import { addHook, request, type Install } from "./extension";
import { isMikroOrm6 } from "./version";

/** By their numbers in well-known binary, from 1. */
const kinds = [
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
];

interface Point {
  x: number;
  y: number;
  srid?: number;
}

/** What the coordinates of a loaded shape do not say. */
const loadedKinds = new WeakMap<object, number>();
const loadedSrids = new WeakMap<object, number>();

/**
 * A spatial column of MySQL's. A point is `{ x, y }`, and any other shape nested lists of points, as
 * mysql2 gives them. GeoJSON is taken too. MikroORM would write either as JSON text.
 */
export class ShapeType extends Type<unknown, unknown> {
  private readonly kind: number;
  private readonly srid: number;

  constructor(columnType: string, srid = 0) {
    super();
    const name = columnType.replace("geomcollection", "geometrycollection");
    this.kind = kinds.findIndex((kind) => kind.toLowerCase() === name) + 1;
    this.srid = srid;
  }

  override get name(): string {
    readEarly(this);
    request(this, keptSrids);
    return super.name;
  }

  override get runtimeType(): string {
    return "any";
  }

  /** The drivers drop the SRID and the kind of shape. */
  override convertToJSValueSQL(key: string): string {
    return `hex(${key})`;
  }

  override convertToJSValue(value: unknown, platform: Platform): unknown {
    const bytes = typeof value === "string" ? Buffer.from(value, "hex") : value;
    if (!Buffer.isBuffer(bytes)) {
      // Version 6 selects a view's column as it is, and its driver for MariaDB gives GeoJSON even for NULL.
      if (!Utils.isPlainObject<object>(value) || !("type" in value)) return value;
      return Object.keys(value).length === 1 ? null : this.kind === 1 ? fromGeoJson(value) : value;
    }
    const plain = decode(bytes);
    // As the driver has it that MikroORM 6 uses for MariaDB.
    const isGeoJson = platform.constructor.name === "MariaDbPlatform" && isMikroOrm6;
    const shape = isGeoJson && this.kind !== 1 ? toGeoJson(plain) : plain;
    const srid = bytes.readUInt32LE(0);
    loadedSrids.set(shape, srid);
    return srid === this.srid || Array.isArray(shape) ? shape : Object.assign(shape, { srid });
  }

  override convertToDatabaseValue(value: unknown): unknown {
    if (typeof value !== "object" || !value || value instanceof Uint8Array) return value;
    const srid = (value as Partial<Point>).srid ?? loadedSrids.get(value) ?? this.srid;
    return Buffer.concat([count(srid), ...encode(fromGeoJson(value), this.kind)]);
  }

  override compareValues(a: unknown, b: unknown): boolean {
    const [first, second] = [a, b].map((value) => this.convertToDatabaseValue(value));
    return Utils.equals(first, second);
  }
}

/** A new shape that names no SRID gets that of the one which it replaces. */
const keptSrids: Install = () => (meta) =>
  addHook(meta, ["beforeUpdate"], ({ entity, changeSet: { payload, originalEntity } }) => {
    for (const { name, customType } of meta.props) {
      const [shape, old] = [entity[name] as Partial<Point>, originalEntity?.[name]];
      if (!(customType instanceof ShapeType) || !payload[name] || !Buffer.isBuffer(old)) continue;
      const isPlain = Array.isArray(shape) || Utils.isPlainObject(shape);
      if (isPlain && !("srid" in shape) && !loadedSrids.has(shape))
        loadedSrids.set(shape, old.readUInt32LE(0));
    }
  });

/** MySQL stores an SRID, and then well-known binary in little-endian order. */
function decode(bytes: Buffer): object {
  let at = 4;
  const number = (): number => bytes.readUInt32LE((at += 4) - 4);
  const coordinate = (): number => bytes.readDoubleLE((at += 8) - 8);
  const point = (): Point => ({ x: coordinate(), y: coordinate() });
  const list = (item: () => object): object[] => Array.from({ length: number() }, item);
  function shape(): object {
    at++;
    const kind = number();
    const value =
      kind === 1 ? point() : list(kind === 2 ? point : kind === 3 ? () => list(point) : shape);
    loadedKinds.set(value, kind);
    return value;
  }
  return shape();
}

function encode(shape: object, given: number): Buffer[] {
  const kind = given || (loadedKinds.get(shape) ?? guessKind(shape));
  const list = (items: object, item: (value: object) => Buffer[]): Buffer[] => [
    count((items as object[]).length),
    ...(items as object[]).flatMap(item),
  ];
  const point = (value: object): Buffer[] => {
    const { x, y } = value as Point;
    if (typeof x !== "number" || typeof y !== "number")
      throw new TypeError(`${JSON.stringify(value)} is no point.`);
    return [Buffer.from(Float64Array.of(x, y).buffer)];
  };
  const member = (value: object): Buffer[] =>
    kind === 2
      ? point(value)
      : kind === 3
        ? list(value, point)
        : encode(value, kind === 7 ? 0 : kind - 3);
  return [Buffer.of(1), count(kind), ...(kind === 1 ? point(shape) : list(shape, member))];
}

/** Where a column takes any kind: points make a line, and closed lines a polygon. */
function guessKind(shape: object): number {
  if (!Array.isArray(shape)) return 1;
  const [kind, ...others] = new Set(shape.map(guessKind));
  if (kind === undefined || others.length > 0 || kind > 3) return 7;
  if (kind === 1) return shape.length > 1 ? 2 : 4;
  const isRing = (line: Point[]): boolean =>
    line.length > 3 && Utils.equals(line[0], line[line.length - 1]);
  return kind === 3 ? 6 : shape.every(isRing) ? 3 : 5;
}

function count(value: number): Buffer {
  return Buffer.from(Uint32Array.of(value).buffer);
}

function toGeoJson(shape: object): object {
  const pairs = (value: object): unknown =>
    Array.isArray(value) ? value.map(pairs) : Object.values(value);
  const type = kinds[loadedKinds.get(shape)! - 1];
  if (type !== "GeometryCollection") return { type, coordinates: pairs(shape) };
  return { type, geometries: (shape as object[]).map(toGeoJson) };
}

function fromGeoJson(value: object): object {
  const { type, coordinates, geometries } = value as {
    type?: string;
    coordinates?: unknown[];
    geometries?: object[];
  };
  if (type === undefined) return value;
  const points = (items: unknown[]): object =>
    typeof items[0] === "number"
      ? { x: items[0], y: items[1] }
      : (items as unknown[][]).map(points);
  const shape = geometries?.map(fromGeoJson) ?? points(coordinates ?? []);
  loadedKinds.set(shape, kinds.indexOf(type) + 1);
  return shape;
}
