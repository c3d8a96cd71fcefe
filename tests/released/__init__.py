"""What a release promised: its public names, its model files and its stores; and a comparison of results."""
