// docs/examples/audit/ieee754.js
import ieee754 from "ieee754";

const bytes = Buffer.alloc(4);

export default function toSingle(value) {
  ieee754.write(bytes, value, 0, true, 23, 4);
  return bytes.readUInt32LE();
}
