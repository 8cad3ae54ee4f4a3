// docs/examples/audit/fma.c
#include <math.h>
#include <stdio.h>

int main(void) {
  union { unsigned word; float value; } a, b, c, sum;
  while (scanf("%x %x %x", &a.word, &b.word, &c.word) == 3) {
#ifdef FUSED
    sum.value = fmaf(a.value, b.value, c.value);
#else
    sum.value = (float)((double)a.value * b.value + c.value);
#endif
    printf("%08X\n", sum.word);
  }
}
