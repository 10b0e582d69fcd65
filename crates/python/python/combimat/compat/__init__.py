"""The names of two earlier programs, so that their scripts keep running: `bianchi` and `freeman_umble`."""
