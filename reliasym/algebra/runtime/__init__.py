"""The numerical meaning of every function that a formula can hold.

``algebra.evaluate`` calls this code, and generated Python modules carry copies of the definitions
that they need. So it imports nothing else from reliasym, imports its own parts by name, and gives
no two definitions that one module can need the same name.
"""
