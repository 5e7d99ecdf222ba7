"""The plate engine set beside published figures."""
