/* Computes one operation of an IEEE-style format with GNU MPFR.
 * usage: mpfr-driver EXPONENT_BITS FRACTION_BITS add|sub|mul|div|sqrt|fma rne|rtz|rup|rdn
 * Reads lines of hex operands, and writes each back with the result and TestFloat's flags. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>
#include <mpfr.h>

enum { INEXACT = 1, UNDERFLOW = 2, OVERFLOW = 4, DIVIDE_BY_ZERO = 8, INVALID = 16 };

static long exponentBits, fractionBits, bias, topField;

/* Sets x to the value of word, and returns whether that is a signalling NaN. */
static int decode(mpfr_t x, const mpz_t word) {
  mpz_t fraction, high;
  mpz_inits(fraction, high, NULL);
  mpz_fdiv_r_2exp(fraction, word, fractionBits);
  mpz_fdiv_q_2exp(high, word, fractionBits);
  long field = mpz_get_ui(high) & topField;
  if (field != topField) {
    if (field != 0) mpz_setbit(fraction, fractionBits);
    mpfr_set_z_2exp(x, fraction, (field == 0 ? 1 : field) - bias - fractionBits, MPFR_RNDN);
  } else if (mpz_sgn(fraction) == 0) {
    mpfr_set_inf(x, 1);
  } else {
    mpfr_set_nan(x);
  }
  mpfr_setsign(x, x, mpz_tstbit(word, exponentBits + fractionBits), MPFR_RNDN);
  mpz_clears(fraction, high, NULL);
  return mpfr_nan_p(x) && !mpz_tstbit(word, fractionBits - 1);
}

/* Requires that the format holds x exactly. */
static void encode(mpz_t word, const mpfr_t x) {
  long field = mpfr_zero_p(x) ? 0 : topField;
  mpz_set_ui(word, 0);
  if (mpfr_nan_p(x)) mpz_setbit(word, fractionBits - 1);
  if (mpfr_regular_p(x)) {
    field = mpfr_get_z_2exp(word, x) + fractionBits + bias;
    mpz_abs(word, word);
    if (field < 1) {
      mpz_fdiv_q_2exp(word, word, 1 - field);
      field = 0;
    }
    mpz_clrbit(word, fractionBits);
  }
  for (long bit = 0; bit < exponentBits; bit++) {
    if (field >> bit & 1) mpz_setbit(word, fractionBits + bit);
  }
  if (mpfr_signbit(x)) mpz_setbit(word, exponentBits + fractionBits);
}

static int compute(const char *op, mpfr_t result, mpfr_t *x, mpfr_rnd_t mode) {
  if (!strcmp(op, "add")) return mpfr_add(result, x[0], x[1], mode);
  if (!strcmp(op, "sub")) return mpfr_sub(result, x[0], x[1], mode);
  if (!strcmp(op, "mul")) return mpfr_mul(result, x[0], x[1], mode);
  if (!strcmp(op, "div")) return mpfr_div(result, x[0], x[1], mode);
  if (!strcmp(op, "sqrt")) return mpfr_sqrt(result, x[0], mode);
  if (!strcmp(op, "fma")) return mpfr_fma(result, x[0], x[1], x[2], mode);
  fprintf(stderr, "mpfr-driver: unknown operation %s\n", op);
  exit(2);
}

/* Brings a result rounded with no exponent limit into the format's range, and returns the flags. */
static int fit(mpfr_t result, int ternary, mpfr_rnd_t mode) {
  int tiny = mpfr_regular_p(result) && mpfr_get_exp(result) < 2 - bias;
  mpfr_exp_t least = mpfr_get_emin(), most = mpfr_get_emax();
  mpfr_set_emin(2 - bias - fractionBits);
  mpfr_set_emax(bias + 1);
  ternary = mpfr_subnormalize(result, mpfr_check_range(result, ternary, mode), mode);
  mpfr_set_emin(least);
  mpfr_set_emax(most);
  return (ternary ? INEXACT | (tiny ? UNDERFLOW : 0) : 0) | (mpfr_overflow_p() ? OVERFLOW : 0) |
         (mpfr_divby0_p() ? DIVIDE_BY_ZERO : 0);
}

static mpfr_rnd_t modeNamed(const char *name) {
  if (!strcmp(name, "rne")) return MPFR_RNDN;
  if (!strcmp(name, "rtz")) return MPFR_RNDZ;
  if (!strcmp(name, "rup")) return MPFR_RNDU;
  if (!strcmp(name, "rdn")) return MPFR_RNDD;
  fprintf(stderr, "mpfr-driver: unknown rounding mode %s\n", name);
  exit(2);
}

int main(int argc, char **argv) {
  if (argc != 5) {
    fputs("usage: mpfr-driver EXPONENT_BITS FRACTION_BITS OPERATION MODE\n", stderr);
    return 2;
  }
  exponentBits = atol(argv[1]);
  fractionBits = atol(argv[2]);
  topField = (1L << exponentBits) - 1;
  bias = topField / 2;
  const char *op = argv[3];
  mpfr_rnd_t mode = modeNamed(argv[4]);
  int arity = !strcmp(op, "sqrt") ? 1 : !strcmp(op, "fma") ? 3 : 2;
  int digits = (exponentBits + fractionBits + 4) / 4;

  mpz_t word;
  mpfr_t x[3], result;
  mpz_init(word);
  mpfr_inits2(fractionBits + 1, x[0], x[1], x[2], result, (mpfr_ptr)0);
  for (;;) {
    int signals = 0, hasNaN = 0;
    for (int i = 0; i < arity; i++) {
      if (!mpz_inp_str(word, stdin, 16)) return i == 0 && feof(stdin) ? 0 : 2;
      gmp_printf("%0*ZX ", digits, word);
      signals |= decode(x[i], word);
      hasNaN |= mpfr_nan_p(x[i]);
    }
    /* IEEE 754 leaves open whether 0 * infinity + quiet NaN is invalid. Here, as in SoftFloat, it is. */
    if (arity == 3) signals |= (mpfr_zero_p(x[0]) && mpfr_inf_p(x[1])) || (mpfr_inf_p(x[0]) && mpfr_zero_p(x[1]));
    mpfr_clear_flags();
    int flags = fit(result, compute(op, result, x, mode), mode);
    if (signals || (mpfr_nan_p(result) && !hasNaN)) flags |= INVALID;
    encode(word, result);
    gmp_printf("%0*ZX %02X\n", digits, word, flags);
  }
}
