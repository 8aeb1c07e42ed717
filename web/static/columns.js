// Putting the engine together from its columns. This is web/columns.go and web/pairs.go backwards, which tell the format.

const headerBytes = 8, codeSection = 10, dataSection = 11;
const opBlock = 0x02, opIf = 0x04, opEnd = 0x0b, opBranch = 0x0c, opBranchIf = 0x0d, opTable = 0x0e, opCall = 0x10, opCallIndirect = 0x11;
const opFirstVariable = 0x20, opLastVariable = 0x24, opFirstAccess = 0x28, opLastAccess = 0x3e;
const opI32 = 0x41, opI64 = 0x42, opF32 = 0x43, opF64 = 0x44, opPrefix = 0xfc, opReturnAddress = 0xff;

/** The values that the last byte of a number can have, in unsigned LEB128 and in signed. */
const unsigned = 0x80, signed = 0x40;

class Column {
  at = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  byte() {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw new Error("The engine was not loaded in full. Try loading the page again.");
    return byte;
  }

  number() {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
  }
}

/** @param {Uint8Array} coded */
function fromPairs(coded) {
  const escape = 0xc5, input = new Column(coded.subarray(4));
  const text = new Uint8Array(new DataView(coded.buffer, coded.byteOffset).getUint32(0));
  const phrases = Array.from({ length: escape + 1 }, (_, byte) => [byte]);
  const phrase = () => phrases[input.byte()] ?? [];
  while (phrases.length <= 0xff) phrases.push([...phrase(), ...phrase()]);
  for (let at = 0, base = 0; at < text.length;) {
    for (const byte of phrase()) {
      if (byte !== escape) text[at++] = base + byte;
      base = byte === escape ? escape : 0;
    }
  }
  return text;
}

class Joiner {
  at = 0;
  returnAddress = 0;

  /** @param {ArrayBuffer} file */
  constructor(file) {
    const columnCount = 8, lengths = new DataView(file);
    let index = 0, start = 4 * (1 + columnCount);
    const next = () => {
      const bytes = new Uint8Array(file, start, lengths.getUint32(4 * ++index));
      start += bytes.length;
      return new Column(bytes);
    };
    this.module = new Uint8Array(lengths.getUint32(0));
    this.plain = new Column(fromPairs(next().bytes));
    this.callees = next();
    this.offsets = next();
    this.shorts = next();
    this.longs = next();
    this.tables = next();
    this.extents = next();
    this.data = next();
  }

  sections() {
    this.copy(this.plain, headerBytes);
    while (this.at < this.module.length) {
      const section = this.copyByte(), size = this.copyNumber(this.plain);
      if (section === codeSection) for (let count = this.copyNumber(this.plain); count > 0; count--) this.function();
      else if (section === dataSection) this.segments();
      else this.copy(this.plain, size);
    }
    return this.module;
  }

  function() {
    const size = this.copyNumber(this.plain), end = this.at + size;
    for (let count = this.copyNumber(this.plain); count > 0; count--) {
      this.copyNumber(this.plain);
      this.copyByte();
    }
    for (let depth = 0; this.at < end;) {
      const op = this.copyByte();
      if (opBlock <= op && op <= opIf) {
        depth++;
        this.copyByte();
      } else if (op === opEnd) {
        depth--;
      } else if (op === opBranch || op === opBranchIf) {
        this.put(depth - this.plain.number(), unsigned);
      } else if (op === opTable) {
        for (let count = this.copyNumber(this.tables), label = 0; count >= 0; count--) label = this.put(label + this.tables.number(), unsigned);
      } else if (op === opReturnAddress) {
        this.module[this.at - 1] = opI64;
        this.returnAddress = this.put(this.returnAddress + this.plain.number() - depth, signed) + depth;
      } else {
        this.operands(op);
      }
    }
  }

  /** @param {number} op */
  operands(op) {
    if (opFirstVariable <= op && op <= opLastVariable) {
      this.copyNumber(this.plain);
    } else if (opFirstAccess <= op && op <= opLastAccess) {
      this.copyByte();
      this.copyNumber(this.offsets);
    } else if (op === opCallIndirect) {
      this.copyNumber(this.plain);
      this.copyNumber(this.plain);
    } else if (op === opCall) this.copyNumber(this.callees);
    else if (op === opI32) this.copyNumber(this.shorts);
    else if (op === opI64) this.copyNumber(this.longs);
    else if (op === opF32) this.copy(this.plain, 4);
    else if (op === opF64) this.copy(this.plain, 8);
    else if (op === opPrefix) this.copyByte();
  }

  segments() {
    for (let count = this.copyNumber(this.plain), end = 0; count > 0; count--) {
      this.copy(this.plain, 2);
      const start = this.put(end + this.extents.number(), signed);
      this.copyByte();
      const length = this.copyNumber(this.extents);
      this.copy(this.data, length);
      end = start + length;
    }
  }

  /**
   * @param {Column} column
   * @param {number} length
   */
  copy(column, length) {
    for (let i = 0; i < length; i++) this.module[this.at++] = column.byte();
  }

  copyByte() {
    return (this.module[this.at++] = this.plain.byte());
  }

  /**
   * Copies a number as it is spelled, and returns it if it has 32 bits.
   * @param {Column} column
   */
  copyNumber(column) {
    const start = column.at, value = column.number();
    for (let i = start; i < column.at; i++) this.module[this.at++] = column.bytes[i] ?? 0;
    return value;
  }

  /**
   * Writes a number modulo 2³², and returns that.
   * @param {number} value
   * @param {number} spelling
   */
  put(value, spelling) {
    let rest = value >>> 0;
    for (; rest >= spelling; rest >>>= 7) this.module[this.at++] = rest | 0x80;
    this.module[this.at++] = rest;
    return value >>> 0;
  }
}

/**
 * Returns the module of WebAssembly that a file holds in columns.
 * @param {ArrayBuffer} file
 */
export function fromColumns(file) {
  return new Joiner(file).sections();
}
