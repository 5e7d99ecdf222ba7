"""Certificates, PAdES signatures and their verification. `sign` and `verify` load pyHanko: import them late."""
