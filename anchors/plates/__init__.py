"""The tables of anchor plate editions."""
