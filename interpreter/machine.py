"""This tells what this Python can do. In a browser, words have 32 bits, and there is no NumPy and no second process."""

import sys
from importlib.util import find_spec

WORD_BITS = sys.maxsize.bit_length() + 1
HAS_NUMPY = "numpy" in sys.modules or find_spec("numpy") is not None
HAS_PROCESSES = sys.platform != "emscripten"
# There, it stops the whole interpreter on 16 rows with entries near 10^9.
HAS_FLINT_LLL = sys.platform != "emscripten"
