"""What the demo, the tests and the benchmarks run on: a synthetic basin and a private PostgreSQL."""
