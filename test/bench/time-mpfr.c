/* Times MPFR for `floatcheck bench`, by the timing protocol of docs/performance.md.
 * As in the paper, MPFR has the format's precision and exponent range, and every result is subnormalized. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <gmp.h>
#include <mpfr.h>

enum { ADD, SUB, MUL, DIV, SQRT, FMA, OPERATION_COUNT };
static const char *const NAMES[OPERATION_COUNT] = {"add", "sub", "mul", "div", "sqrt", "fma"};
static const int ARITIES[OPERATION_COUNT] = {2, 2, 2, 2, 1, 3};

/* A case is three operands and a result. */
enum { RESULT = 3, SLOTS = 4, FIXTURES = 16, CASES_BETWEEN_CLOCKS = 1024 };

static long exponent_bits, fraction_bits, bias;

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

/* Requires a finite word. */
static void decode(mpfr_t x, mpz_t word) {
  int negative = mpz_tstbit(word, exponent_bits + fraction_bits);
  long field = 0;
  for (long bit = exponent_bits - 1; bit >= 0; bit--) field = 2 * field + mpz_tstbit(word, fraction_bits + bit);
  mpz_fdiv_r_2exp(word, word, fraction_bits);
  if (field != 0) mpz_setbit(word, fraction_bits);
  mpfr_set_z_2exp(x, word, (field == 0 ? 1 : field) - bias - fraction_bits, MPFR_RNDN);
  mpfr_setsign(x, x, negative, MPFR_RNDN);
}

/* The low 32 bits of the word for x. A NaN is the x86's default one. */
static unsigned low_bits(mpfr_t x) {
  mpz_t word, high;
  mpz_inits(word, high, NULL);
  long field = mpfr_zero_p(x) ? 0 : 2 * bias + 1;
  if (mpfr_nan_p(x)) mpz_setbit(word, fraction_bits - 1);
  if (mpfr_regular_p(x)) {
    /* The hidden bit adds one to the field. */
    field = mpfr_get_z_2exp(word, x) + fraction_bits + bias - 1;
    mpz_abs(word, word);
    if (field < 0) mpz_fdiv_q_2exp(word, word, -field);
    if (field < 0) field = 0;
  }
  mpz_set_si(high, field + (mpfr_nan_p(x) || mpfr_signbit(x) ? 2 * (bias + 1) : 0));
  mpz_mul_2exp(high, high, fraction_bits);
  mpz_add(word, word, high);
  unsigned bits = (unsigned)mpz_get_ui(word);
  mpz_clears(word, high, NULL);
  return bits;
}

static inline void operate(int operation, mpfr_t *x) {
  int direction;
  switch (operation) {
  case ADD: direction = mpfr_add(x[RESULT], x[0], x[1], MPFR_RNDN); break;
  case SUB: direction = mpfr_sub(x[RESULT], x[0], x[1], MPFR_RNDN); break;
  case MUL: direction = mpfr_mul(x[RESULT], x[0], x[1], MPFR_RNDN); break;
  case DIV: direction = mpfr_div(x[RESULT], x[0], x[1], MPFR_RNDN); break;
  case SQRT: direction = mpfr_sqrt(x[RESULT], x[0], MPFR_RNDN); break;
  default: direction = mpfr_fma(x[RESULT], x[0], x[1], x[2], MPFR_RNDN);
  }
  mpfr_subnormalize(x[RESULT], direction, MPFR_RNDN);
}

/* The last bit of the significand, which is the word's lowest unless x is subnormal. */
static inline int last_bit(mpfr_t x) {
  const mp_limb_t *limbs = mpfr_custom_get_significand(x);
  return mpfr_regular_p(x) ? (limbs[0] >> (-(fraction_bits + 1) & (GMP_NUMB_BITS - 1))) & 1 : 0;
}

static double ns_per_case(int operation, int dependent, mpfr_t *cases, long count, double seconds) {
  long done = 0, index = 0;
  double start = cpu_seconds(), elapsed;
  do {
    for (int i = 0; i < CASES_BETWEEN_CLOCKS; i++) {
      mpfr_t *x = cases + SLOTS * index;
      operate(operation, x);
      if (dependent) index = (index + 1 + last_bit(x[RESULT])) % FIXTURES;
      else if (++index == count) index = 0;
    }
    done += CASES_BETWEEN_CLOCKS;
    elapsed = cpu_seconds() - start;
  } while (elapsed < seconds);
  return 1e9 * elapsed / done;
}

static int answer(int operation, int dependent, long count, double seconds) {
  mpfr_t *cases = malloc(sizeof(mpfr_t) * SLOTS * count);
  if (cases == NULL) return 0;
  unsigned checksum = 0;
  mpz_t word;
  mpz_init(word);
  for (mpfr_t *x = cases; x < cases + SLOTS * count; x += SLOTS) {
    for (int k = 0; k < SLOTS; k++) mpfr_init2(x[k], fraction_bits + 1);
    for (int k = 0; k < ARITIES[operation]; k++) {
      if (mpz_inp_str(word, stdin, 16) == 0) return 0;
      decode(x[k], word);
    }
    operate(operation, x);
    checksum += low_bits(x[RESULT]);
  }
  printf("%g %X\n", ns_per_case(operation, dependent, cases, count, seconds), checksum);
  for (long i = 0; i < SLOTS * count; i++) mpfr_clear(cases[i]);
  mpz_clear(word);
  free(cases);
  return fflush(stdout) == 0;
}

int main(void) {
  char name[16], loop[16];
  long count;
  double seconds;
  while (scanf(" e%ldm%ld-ieee %15s %15s %ld %lf", &exponent_bits, &fraction_bits, name, loop, &count, &seconds) == 6) {
    int operation = 0, dependent = strcmp(loop, "dependent") == 0;
    while (operation < OPERATION_COUNT && strcmp(name, NAMES[operation]) != 0) operation++;
    if (operation == OPERATION_COUNT || count < (dependent ? FIXTURES : 1)) break;
    bias = (1L << (exponent_bits - 1)) - 1;
    mpfr_set_emin(2 - bias - fraction_bits);
    mpfr_set_emax(bias + 1);
    if (!answer(operation, dependent, count, seconds)) break;
  }
  if (feof(stdin)) return 0;
  fputs("floatcheck-time-mpfr: the request does not follow the timing protocol\n", stderr);
  return 2;
}
