"""What an editor can ask: model in, plain data out."""
