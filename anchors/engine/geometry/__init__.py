"""Shapes as the designer gives them, and the one solid that every calculation and drawing works on."""
