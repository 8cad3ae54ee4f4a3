// docs/examples/formats/mxfp4.js
const MAGNITUDES = [0, 0.5, 1, 1.5, 2, 3, 4, 6];

function element(x, tiesToEven) {
  let code = 0;
  while (code < 7) {
    const middle = (MAGNITUDES[code] + MAGNITUDES[code + 1]) / 2;
    if (Math.abs(x) < middle || (Math.abs(x) === middle && tiesToEven && code % 2 === 0)) break;
    code++;
  }
  return x < 0 || Object.is(x, -0) ? 8 + code : code;
}

function block(values, tiesToEven) {
  const most = Math.max(...values.map(Math.abs));
  const exponent = Math.max(Math.floor(Math.log2(most)) - 2, -127);
  return { scale: exponent + 127, elements: values.map((x) => element(x / 2 ** exponent, tiesToEven)) };
}

export const quantize = (values) => block(values, true);
export const tiesAway = (values) => block(values, false);
