"""Daily rainfall generators: occurrence, amounts and dependence; their simulation and evaluation."""
