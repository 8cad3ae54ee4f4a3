// docs/examples/audit/bfloat.js
export const toBfloat16 = (word) => word >>> 16;
