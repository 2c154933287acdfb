import { KERNELS_BASE64 } from "../generated/kernels.js";
import { STAGE } from "./layout.js";

// The platform's globals, declared here because the package is compiled without the DOM's or Node's types.
declare const atob: (base64: string) => string;
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Routines };
};

/** The exports of assembly/index.ts. The files beside it document their arguments. */
export interface Routines {
  selectField(degree: number, modulus: number): void;
  addScaled(target: number, source: number, size: number, scalar: number): void;
  scaleRows(target: number, stride: number, rows: number, size: number, scalars: number): void;
  multiplyAdd(
    target: number,
    stride: number,
    left: number,
    leftStride: number,
    right: number,
    rightStride: number,
    rows: number,
    inner: number,
    size: number,
  ): void;
  transpose(
    target: number,
    stride: number,
    source: number,
    sourceStride: number,
    rows: number,
    columns: number,
  ): void;
  eliminate(
    matrix: number,
    stride: number,
    rows: number,
    columns: number,
    reduced: boolean,
    pivots: number,
    work: number,
  ): number;
  interpolate(target: number, from: number, columns: number, to: number, rows: number): number;
}

/** What a machine must know to compute in GF(2^degree). */
export interface BinaryField {
  readonly degree: number;
  readonly modulus: number;
  readonly tables: Uint8Array;
  invert(element: number): number;
}

const PAGE = 65536;

/**
 * An instance of the kernels. Its memory never grows, so views of it stay valid, and pages that are never
 * touched take no physical memory. It holds the tables, then the stage, then the scratch area.
 */
export class Machine {
  readonly buffer: ArrayBuffer;
  readonly scratchStart: number;
  readonly scratchEnd: number;
  private readonly routines: Routines;
  private readonly bytes: Uint8Array;
  private selected: BinaryField | undefined;

  constructor(module: object, stageBytes: number, scratchBytes: number) {
    this.scratchStart = STAGE + stageBytes;
    this.scratchEnd = this.scratchStart + scratchBytes;
    // The spare page is for kernels that reach past the end of a row.
    const pages = Math.ceil(this.scratchEnd / PAGE) + 1;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const invert = (element: number) => this.selected?.invert(element);
    this.routines = new WebAssembly.Instance(module, { env: { memory }, eliminate: { invert } }).exports;
    this.buffer = memory.buffer;
    this.bytes = new Uint8Array(this.buffer);
  }

  /** The routines, set up for this field. */
  select(field: BinaryField): Routines {
    if (this.selected !== field) {
      this.bytes.set(field.tables);
      this.routines.selectField(field.degree, field.modulus);
      this.selected = field;
    }
    return this.routines;
  }
}

function binary(): Uint8Array {
  const text = atob(KERNELS_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

let compiled: object | undefined;

/** A new machine, or `undefined` where WebAssembly or SIMD is missing, or compiling or memory is refused. */
export function createMachine(stageBytes: number, scratchBytes: number): Machine | undefined {
  try {
    compiled ??= new WebAssembly.Module(binary());
    return new Machine(compiled, stageBytes, scratchBytes);
  } catch {
    return undefined;
  }
}
