"""Calculation reports and lifting sheets as PDF/A-3 files."""
