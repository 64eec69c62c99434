"""Storage and factorisation of the stiffness matrix."""
