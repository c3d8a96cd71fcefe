from __future__ import annotations

import os
import platform
import sys
from importlib import import_module
from pathlib import Path

NAMES = [path.stem for path in sorted(Path(__file__).parent.glob("[a-z]*.py")) if path.stem != "measure"]

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(NAMES)}.")
# Before NumPy loads, so that every side of every ratio has one thread.
os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
print(
    f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, one thread"
)
for name in sys.argv[1:] or NAMES:
    module = import_module(f"{__package__}.{name}")
    print(f"\n{name}: {module.__doc__}")
    module.run()
