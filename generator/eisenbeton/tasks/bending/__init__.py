"""The tasks on rectangles and T-sections under moment and axial force (Pasternak 1922)."""
