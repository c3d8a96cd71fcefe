from __future__ import annotations

import os
import platform
import subprocess
import sys
from importlib import import_module
from pathlib import Path

NAMES = [path.stem for path in sorted(Path(__file__).parent.glob("[a-z]*.py")) if path.stem != "measure"]

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(NAMES)}.")
# Before NumPy loads, so that every side of every ratio has one thread.
os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
if len(chosen := sys.argv[1:] or NAMES) > 1:  # a process each: one that has shut QGIS down may crash later
    codes = [subprocess.run([sys.executable, "-m", str(__package__), name]).returncode for name in chosen]
    sys.exit(any(codes))
module = import_module(f"{__package__}.{chosen[0]}")
machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
print(f"\n{chosen[0]}: {module.__doc__}\n  ({machine}, one thread)", flush=True)
module.run()
