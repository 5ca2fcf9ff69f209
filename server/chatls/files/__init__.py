"""Transcripts and settings on disk."""
