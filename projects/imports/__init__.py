"""Schedules, IFC models and design files into a project."""
