"""Check, approve and sign: revisions, their signatures and their verification."""
