/* isal SECONDS sse|best product|update SIZE COLUMNS
   Multiplies a SIZE x SIZE matrix by a SIZE x COLUMNS one over GF(256), in one call or a source row at a time. */
#include "peer.h"
#include <isa-l/erasure_code.h>

static int size, columns, sse;
static unsigned char *tables, *sources[256], *targets[256];

static void product(void) { (sse ? ec_encode_data_sse : ec_encode_data)(columns, size, size, tables, sources, targets); }

static void update(void) {
  memset(targets[0], 0, size * columns);
  for (int i = 0; i < size; i++)
    (sse ? ec_encode_data_update_sse : ec_encode_data_update)(columns, size, size, i, tables, sources[i], targets);
}

int main(int argc, char **argv) {
  if (argc != 6) return 2;
  sse = !strcmp(argv[2], "sse");
  size = atoi(argv[4]);
  columns = atoi(argv[5]);
  tables = allocate(32 * size * size);
  ec_init_tables(size, size, read_input(size * size), tables);
  unsigned char *input = read_input(size * columns), *output = allocate(size * columns);
  for (int i = 0; i < size; i++) {
    sources[i] = input + i * columns;
    targets[i] = output + i * columns;
  }
  time_and_answer(strcmp(argv[3], "update") ? product : update, atof(argv[1]), output, size * columns);
}
