#include "sampler/stream.h"

#include <Random123/philox.h>

uint64_t fks_stream_bits(fks_stream stream, uint64_t index) {
  philox4x64_ctr_t counter = {{index, stream.phase, stream.term, stream.replica}};
  philox4x64_key_t key = {{stream.seed, 0}};
  return philox4x64(counter, key).v[0];
}
