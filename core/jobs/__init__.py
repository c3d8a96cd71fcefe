"""One function for each algorithm, in the module of its id. The toolbox, the command and Python all run these.

A job takes keyword-only arguments and returns an `Outcome`. An argument is an option of core/options in lower case,
already checked and opened, or else one of those that core/running/arguments.py puts together, such as `network` or a
`Period`. Two are the same everywhere: `wanted` holds the names of the outputs that were asked for, and `progress`
takes the share done and stops the job when it is cancelled. Defaults and help stand with the options, not here.
"""
