// binary16 abs, in the line layout given as the first argument. A second argument makes it misbehave on -1.5.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  unsigned word;
  while (scanf("%x", &word) == 1) {
    const char *fault = argc > 2 && word == 0xBE00 ? argv[2] : "";
    if (!strcmp(fault, "crash")) abort();
    if (!strcmp(fault, "quit")) _Exit(0);
    if (!strcmp(fault, "chat")) puts("hello");
    while (!strcmp(fault, "spin")) {}
    while (!strcmp(fault, "flood")) puts("0000");
    unsigned result = strcmp(fault, "wide") ? word & 0x7FFF : word | 0x10000;
    printf(argv[1], word ^ !strcmp(fault, "echo"), result, !strcmp(fault, "flag"));
    putchar('\n');
  }
}
