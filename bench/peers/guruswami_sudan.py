"""Times SageMath's Guruswami-Sudan decoder. Run with `sage -python`: JSON on stdin, JSON on stdout."""

import json
import sys
import time

from sage.all import GF, codes, vector

job = json.load(sys.stdin)
field = GF(job["order"])
code = codes.GeneralizedReedSolomonCode([field(x) for x in job["points"]], job["dimension"])
decoder = codes.decoders.GRSGuruswamiSudanDecoder(code, tau=job["errors"])

results = []
for word in job["words"]:
    received = vector(field, word)
    start = time.perf_counter()
    found = decoder.decode_to_code(received)
    seconds = time.perf_counter() - start
    results.append({"seconds": seconds, "codewords": [[int(y) for y in codeword] for codeword in found]})
json.dump(results, sys.stdout)
