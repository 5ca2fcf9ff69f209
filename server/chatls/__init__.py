"""chatls: tools for CHAT transcripts."""

__version__ = "0.1.0"
