"""The JSON API, its personal tokens and its documentation."""
