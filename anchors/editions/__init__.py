"""Keeping catalogues current: files, comparison, plausibility checks, drafts and publishing."""
