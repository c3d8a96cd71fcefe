"""From what a caller gave to a job's arguments, and from its outcome to a recorded run and written outputs.

`execute` does this alike for the toolbox, the command and Python. They differ only in their `Call`, which opens and
writes layers by their own means.
"""
