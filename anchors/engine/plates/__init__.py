"""Cast-in anchor plates, by the maker's tables and to EN 1992-4:2018."""
