/* libfec SECONDS encode|decode BLOCKS LENGTH DIMENSION [MODULUS FIRST_ROOT STEP]
   Turns messages or damaged blocks into codewords: with libfec's CCSDS routines, or its general ones if the
   code is spelt out. */
#include "peer.h"
#include <fec.h>

static int blocks, length, dimension;
static unsigned char *input, *output;
static void *general;

static void encode(void) {
  for (int i = 0; i < blocks; i++) {
    unsigned char *block = memcpy(output + i * length, input + i * dimension, dimension);
    if (general) encode_rs_char(general, block, block + dimension);
    else encode_rs_8(block, block + dimension, 255 - length);
  }
}

static void decode(void) {
  for (int i = 0; i < blocks; i++) {
    unsigned char *block = memcpy(output + i * length, input + i * length, length);
    if (general) decode_rs_char(general, block, NULL, 0);
    else decode_rs_8(block, NULL, 0, 255 - length);
  }
}

int main(int argc, char **argv) {
  if (argc != 6 && argc != 9) return 2;
  int encoding = !strcmp(argv[2], "encode");
  blocks = atoi(argv[3]);
  length = atoi(argv[4]);
  dimension = atoi(argv[5]);
  if (argc == 9) {
    general = init_rs_char(8, atoi(argv[6]), atoi(argv[7]), atoi(argv[8]), length - dimension, 255 - length);
    if (!general) return 2;
  }
  input = read_input(blocks * (encoding ? dimension : length));
  output = allocate(blocks * length);
  time_and_answer(encoding ? encode : decode, atof(argv[1]), output, blocks * length);
}
