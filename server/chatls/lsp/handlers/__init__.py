"""One module for each feature. Each has `register(server)`, which the factory calls."""
