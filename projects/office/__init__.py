"""A whole project at once: its page and table, stage templates, designing all, and what goes out."""
