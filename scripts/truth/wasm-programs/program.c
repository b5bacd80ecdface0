// Linked with all of the C library.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int by_text(const void *a, const void *b) { return strcmp(*(char **)a, *(char **)b); }
static int shout(const char *text) { return printf("%s!\n", text); }
static int count(const char *text) { return printf("%zu letters\n", strlen(text)); }
static const struct { const char *name; int (*run)(const char *); } commands[] = {
    {"shout", shout}, {"count", count}, {"print", puts}};

int main(int argc, char **argv) {
  qsort(argv, argc, sizeof *argv, by_text);
  for (int i = 0; i + 1 < argc; i++)
    for (int k = 0; k < 3; k++)
      if (strcmp(argv[i], commands[k].name) == 0) commands[k].run(argv[i + 1]);
}
